"""Reads the batches of several RDDs. They come one RDD after another, with an empty frame between two."""

import tempfile
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, product, takewhile
from typing import Any

from glint._task import pickling
from glint._task.fusion import Stream
from glint._task.memory import MemoryGauge
from glint._task.spill import SpillFile


def in_turn(operator: Callable[..., Iterable[Any]], count: int, frames: Iterator[bytes]) -> Iterable[Any]:
    """Gives ``operator`` a stream for each RDD. It must read each to its end before the next."""
    return operator(*(Stream(pickling.elements(takewhile(len, frames))) for _ in range(count)))


def zipped(frames: Iterator[bytes]) -> Iterator[tuple[Any, Any]]:
    with tempfile.SpooledTemporaryFile(MemoryGauge.budget // 8, dir=SpillFile.folder) as left:
        lengths = [left.write(batch) for batch in takewhile(len, frames)]
        left.seek(0)
        yield from zip(pickling.elements(map(left.read, lengths)), pickling.elements(frames), strict=True)


def crossed(frames: Iterator[bytes]) -> Iterator[tuple[Any, Any]]:
    """The pairs of a Cartesian product, whose batches come two at a time."""
    return chain.from_iterable(product(pickling.unpack(left), pickling.unpack(next(frames))) for left in frames)
