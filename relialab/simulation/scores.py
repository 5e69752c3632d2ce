"""Any score of a history: its values, its mean, and the mean difference in it between two plants."""

import math
from collections.abc import Callable
from typing import TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from relialab import checks
from relialab.checks import Floats
from relialab.errors import InputError
from relialab.estimate import Estimate
from relialab.simulation import records as r
from relialab.simulation.batch import Batch, usual_level
from relialab.simulation.intervals import mean_of, powers
from relialab.simulation.running import Job, in_order

__all__: list[str] = []

Score: TypeAlias = str | Callable[[pd.DataFrame], ArrayLike]

_MEASURES: dict[str, Callable[[Batch], ArrayLike]] = {
    "reliability": lambda batch: batch.failures == 0,
    "unreliability": lambda batch: batch.failures > 0,
    "availability": lambda batch: batch.failures == batch.restorations,
    "unavailability": lambda batch: batch.failures > batch.restorations,
    "mean_availability": lambda batch: 1 - batch.downtime / batch.plan.mission,
    "mean_unavailability": lambda batch: batch.downtime / batch.plan.mission,
    "expected_failures": lambda batch: batch.failures,
    "mean_production": lambda batch: usual_level(batch.plan) - batch.shortfall,
}


def mean_score(score: Score, jobs: list[Job], histories: int, progress: bool | None) -> Estimate:
    """The mean score under the first job, less that under the second if there is one."""

    def work(first: int, count: int) -> Floats:
        values = [_scores(score, job.batch(first, count)) for job in jobs]
        return values[0] - values[1] if len(values) > 1 else values[0]

    sums, centre = np.zeros(4), math.nan
    for values in in_order(work, histories, min(job.size for job in jobs), progress=progress):
        centre = float(np.median(values)) if math.isnan(centre) else centre  # keeps the variance's digits
        sums += powers(values - centre)
    if not sums[0] and callable(score):  # nothing tells how far an unseen score might lie
        return Estimate(centre, math.inf)
    return centre + mean_of(sums, histories, -math.inf)


def each_score(score: Score, job: Job, histories: int, progress: bool | None) -> Floats:
    """The score of every history."""

    def work(first: int, count: int) -> Floats:
        return _scores(score, job.batch(first, count))

    return np.concatenate(list(in_order(work, histories, job.size, progress=progress)))


def _scores(score: Score, batch: Batch) -> Floats:
    if not callable(score):
        checks.choice("score", score, _MEASURES)
        return np.asarray(_MEASURES[score](batch), float)
    columns = {
        "downtime": batch.downtime,
        "failures": batch.failures,
        "production": usual_level(batch.plan) - batch.shortfall,
    }
    for word, column in (("repairs", r.REPAIRS), ("maintenances", r.SERVICES)):
        counts = batch.sums[:, :, column]
        columns[word] = counts.sum(axis=1)
        columns |= {f"{word} of {name}": own for name, own in zip(batch.plan.names, counts.T, strict=True)}
    values = checks.array("The score", score(pd.DataFrame(columns)))
    if values.shape != (len(batch),) or np.isinf(values).any():
        raise InputError(
            'The score must be one finite number for each row of the table, as from lambda h: h["downtime"].'
        )
    return values
