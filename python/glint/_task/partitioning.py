"""Deals pairs out to the partitions of a shuffle."""

import sys
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, islice
from operator import itemgetter
from typing import Any

from glint._task import pickling

_MAX_BUFFERED_BYTES = 4 << 20

#: PySpark's `repartition` keeps so many neighbours together.
_RUN = 10


def portable_hash(x: Any) -> int:
    """A hash that is the same in every worker, and puts a key in the partition that PySpark does."""
    if not isinstance(x, tuple):
        return 0 if x is None else hash(x)
    mixed = 0x345678
    for item in x:
        mixed = (mixed ^ portable_hash(item)) * 1000003 & sys.maxsize
    return mixed ^ len(x)


@dataclass(frozen=True)
class Partitioner:
    """Says in which partition a key is."""

    numPartitions: int
    partitionFunc: Callable[[Any], int]

    def __call__(self, k: Any) -> int:
        return self.partitionFunc(k) % self.numPartitions


def deal(partitioner: Partitioner, pairs: Iterable[Any]) -> Iterator[bytes]:
    """Batches of pairs. Four bytes after each pickle, which unpickling ignores, name its reducer."""
    reducers = partitioner.numPartitions
    wanted = min(reducers * pickling.BATCH_BYTES, _MAX_BUFFERED_BYTES)
    source, size = iter(pairs), 64
    while chunk := list(islice(source, size)):
        choose = partitioner.partitionFunc
        if choose is portable_hash and _have_plain_hashes(chunk):
            choose = hash
        keys: list[list[Any]] = [[] for _ in range(reducers)]
        values: list[list[Any]] = [[] for _ in range(reducers)]
        for key, value in chunk:
            reducer = choose(key) % reducers
            keys[reducer].append(key)
            values[reducer].append(value)
        written = 0
        for reducer, columns in enumerate(zip(keys, values, strict=True)):
            if columns[0]:
                batch = pickling.dumps(columns) + reducer.to_bytes(4, "big")
                written += len(batch)
                yield batch
        size = pickling.next_size(size, written, wanted)


def _have_plain_hashes(pairs: list[Any]) -> bool:
    try:
        kinds = set(map(type, map(itemgetter(0), pairs)))
    except (TypeError, LookupError):
        # Unpacking either takes these elements as pairs, or says better what is wrong.
        return False
    return not any(issubclass(kind, (tuple, type(None))) for kind in kinds)


def deal_in_turn(reducers: int, values: Iterable[Any]) -> Iterator[bytes]:
    """Batches for the core to deal out in turn, with the effect of dealing out runs of ten values."""
    wanted = min(reducers * pickling.BATCH_BYTES, _MAX_BUFFERED_BYTES)
    source, rounds = iter(values), 1
    while runs := list(islice(pickling.chunks(source, _RUN), rounds * reducers)):
        written = 0
        for reducer in range(min(reducers, len(runs))):
            batch = pickling.dumps(list(chain.from_iterable(runs[reducer::reducers])))
            written += len(batch)
            yield batch
        rounds = pickling.next_size(rounds, written, wanted)
