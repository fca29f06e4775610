"""Sorts a partition within the memory budget, and cuts keys into ranges."""

import heapq
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator
from operator import itemgetter
from typing import Any

from glint._task import pickling
from glint._task.fusion import RECORDS_PER_PAUSE
from glint._task.memory import MemoryGauge
from glint._task.spill import SpillFile

KeyFunction = Callable[[Any], Any] | None


def sort(keyfunc: KeyFunction, ascending: bool, pairs: Iterable[Any]) -> Iterator[Any]:
    """A stable sort of pairs by key: in runs that are merged from disk, if they do not fit."""
    key = itemgetter(0) if keyfunc is None else lambda pair: keyfunc(pair[0])
    gauge = MemoryGauge()
    file = None
    spilled = []
    run: list[Any] = []
    for chunk in pickling.chunks(pairs, RECORDS_PER_PAUSE):
        run += chunk
        if gauge.is_full():
            file = file or SpillFile()
            run.sort(key=key, reverse=not ascending)
            spilled.append(file.read(file.write(pickling.batches(run))))
            run.clear()
            gauge.emptied()
    run.sort(key=key, reverse=not ascending)
    return heapq.merge(*spilled, run, key=key, reverse=not ascending) if spilled else iter(run)


def ranges(sample: list[Any], partitions: int, keyfunc: KeyFunction, ascending: bool) -> Callable[[Any], int]:
    """The function from a key to its partition, for ranges that share the sample evenly."""
    keys = sorted(sample if keyfunc is None else map(keyfunc, sample))
    bounds = [keys[len(keys) * end // partitions] for end in range(1, partitions)] if keys else []

    def partition(key: Any) -> int:
        below = bisect_left(bounds, key if keyfunc is None else keyfunc(key))
        return below if ascending else partitions - 1 - below

    return partition
