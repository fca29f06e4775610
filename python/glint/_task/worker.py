"""Runs one task. ``PythonSteps.java`` is the other end.

It reads a frame about the task, its ``Setup``, its ``Program`` and then batches. It writes batches, and if it has
used accumulators, an empty frame and their values.
"""

import gc
import importlib
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple, Protocol

from glint._task import fusion, pickling
from glint._task.memory import MemoryGauge
from glint._task.spill import SpillFile
from glint.accumulators import Accumulator
from glint.errors import GlintError
from glint.files import SparkFiles
from glint.taskcontext import TaskContext

#: At Python's default of 700 allocations, the cycle collector would scan a growing table over and over.
_ALLOCATIONS_PER_COLLECTION = 200_000


class Setup(NamedTuple):
    """What a worker must know before it can unpickle a program."""

    python: tuple[int, int]
    paths: list[str]
    added_files: int
    memory_budget: int
    spill_folder: str


class Program(NamedTuple):
    read: Callable[[Iterator[bytes]], Iterable[Any]]
    steps: tuple[fusion.Step, ...]
    write: Callable[[Iterable[Any]], Iterable[bytes]]


class Channel(Protocol):
    def expect(self) -> bytes: ...
    def write(self, frame: bytes) -> None: ...
    def __iter__(self) -> Iterator[bytes]: ...


_setup: Setup | None = None

#: Outlives its task, so that the next one finds its broadcast values still loaded.
_program: Program | None = None


def run(channel: Channel) -> None:
    global _program
    index, *task = pickling.loads(channel.expect())
    TaskContext._current = TaskContext(*task)
    try:
        _prepare(pickling.loads(channel.expect()))
        Accumulator._of_task.clear()
        _program = program = pickling.loads(channel.expect())
        _tell_pyspark()
        for batch in program.write(fusion.apply(program.steps, index, program.read(iter(channel)))):
            channel.write(batch)
        if Accumulator._of_task:
            channel.write(b"")
            channel.write(pickling.dumps({aid: copy._value for aid, copy in Accumulator._of_task.items()}))
    finally:
        TaskContext._current = None


def _tell_pyspark() -> None:
    """A module that has not been ported asks PySpark's own classes, which have no public way to be told."""
    if tasks := sys.modules.get("pyspark.taskcontext"):
        tasks.TaskContext._taskContext = TaskContext._current
    if files := sys.modules.get("pyspark.core.files"):
        files.SparkFiles._is_running_on_worker = True
        files.SparkFiles._root_directory = SparkFiles.getRootDirectory()


def _prepare(setup: Setup) -> None:
    global _setup
    if setup == _setup:
        return
    if setup.python != sys.version_info[:2]:
        raise GlintError(
            "The driver runs Python {}.{}, but its workers run {}.{}. Unset or correct PYSPARK_PYTHON.".format(
                *setup.python, *sys.version_info[:2]
            )
        )
    sys.path[:0] = [path for path in setup.paths if path not in sys.path and os.path.exists(path)]
    importlib.invalidate_caches()
    gc.set_threshold(_ALLOCATIONS_PER_COLLECTION)
    MemoryGauge.budget = setup.memory_budget
    SpillFile.folder = setup.spill_folder
    _setup = setup
