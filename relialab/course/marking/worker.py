"""A process that the marker can watch, limit and kill, with all that it starts."""

import contextlib
import importlib
import multiprocessing
import os
import signal
import sys
import threading
import time
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import psutil

__all__: list[str] = []

OUT_OF_MEMORY = 113  # the exit status of a worker that was refused memory
_HEADROOM = 1000  # megabytes above the limit, for threads' stacks and whatever else is reserved but not used
_PRELOADED = ["relialab.course.marking.child", __name__, "scipy.stats", "relialab.plots"]
_ENVIRONMENT = dict.fromkeys(["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"], "1") | {
    "PYTHONSAFEPATH": "1",  # a student's random.py in the current folder must not pass for Python's
    "OXIDD_STACK_SIZE": str(32 << 20),  # by default each decision diagram reserves 1 GB, which a cap counts
}


@dataclass(frozen=True)
class Limits:
    """Seconds on the clock for a cell and for a notebook, and megabytes for it and all that it starts."""

    cell_seconds: float = 30
    seconds: float = 300
    megabytes: float = 2000


class Worker:
    """Calls ``run(*args)`` of the named module in a new process."""

    def __init__(self, module: str, args: tuple[Any, ...], megabytes: float) -> None:
        # A fork server imports the libraries once. Elsewhere forking is missing, or unsafe.
        context: Any = multiprocessing.get_context("forkserver" if sys.platform == "linux" else "spawn")
        if sys.platform == "linux":
            context.set_forkserver_preload(_PRELOADED)
        self._process = context.Process(target=_enter, args=(module, args, megabytes))
        with _environment():
            self._process.start()
        self._megabytes, self._counted = megabytes, time.monotonic()
        self._family: set[psutil.Process] = set()
        with contextlib.suppress(psutil.Error):
            self._family.add(psutil.Process(self._process.pid))

    def trouble(self) -> str:
        """Why the process cannot go on, if it has died or holds too much memory."""
        greedy = f"needed over {self._megabytes:g} MB of memory"
        if (status := self._process.exitcode) is not None:
            return greedy if status == OUT_OF_MEMORY else f"crashed Python (exit status {status})"
        if time.monotonic() - self._counted > 0.25:  # finding children means reading the whole process table
            self._count_family()
        held = 0
        for member in self._family:
            with contextlib.suppress(psutil.Error):
                held += member.memory_info().rss
        return greedy if held > self._megabytes * 1e6 else ""

    def stop(self) -> None:
        """Kill the process and all that it started."""
        self._count_family()
        if sys.platform != "win32":
            with contextlib.suppress(OSError):
                os.killpg(self._process.pid, signal.SIGKILL)
        for member in self._family:
            with contextlib.suppress(psutil.Error):
                member.kill()
        self._process.join()
        self._process.close()

    def _count_family(self) -> None:
        self._counted = time.monotonic()
        if self._process.is_alive():
            with contextlib.suppress(psutil.Error):
                self._family.update(psutil.Process(self._process.pid).children(recursive=True))


def _enter(module: str, args: tuple[Any, ...], megabytes: float) -> None:
    if sys.platform != "win32":
        os.setsid()  # so that all that it starts can be stopped together
    threading.Thread(target=_end_with_parent, daemon=True).start()
    null = os.open(os.devnull, os.O_RDWR)
    for stream in (0, 1, 2):
        os.dup2(null, stream)
    run = importlib.import_module(module).run
    _cap_memory(megabytes)
    try:
        run(*args)
    except MemoryError:
        os._exit(OUT_OF_MEMORY)


def _cap_memory(megabytes: float) -> None:
    """Have the system refuse what sampling would see too late. Only Linux counts mappings as data."""
    if sys.platform == "linux":
        import resource

        already = [n for n in resource.getrlimit(resource.RLIMIT_DATA) if n != resource.RLIM_INFINITY]
        cap = min([int((megabytes + _HEADROOM) * 1e6), sys.maxsize, *already])
        resource.setrlimit(resource.RLIMIT_DATA, (cap, cap))


def _end_with_parent() -> None:
    parent = multiprocessing.parent_process()
    if parent is not None:
        parent.join()
        os._exit(1)


@contextlib.contextmanager
def _environment() -> Iterator[None]:
    before = {name: os.environ[name] for name in _ENVIRONMENT if name in os.environ}
    os.environ.update(_ENVIRONMENT)
    try:
        yield
    finally:
        for name in _ENVIRONMENT:
            del os.environ[name]
        os.environ.update(before)
