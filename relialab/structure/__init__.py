"""The structure method: independent components, combined exactly through the structure function."""

from relialab.logic.cutsets import MinimalSets
from relialab.structure.answer import StructureAnswer
from relialab.structure.function import Coherence

__all__ = ["Coherence", "MinimalSets", "StructureAnswer"]
