"""Combines the values of each key, within the memory budget."""

import operator
from collections.abc import Callable, Iterator
from itertools import chain
from typing import Any

from glint._task.fusion import Stream
from glint._task.memory import MemoryGauge
from glint._task.spill import HashSpill

Table = dict[Any, Any]
Create = Callable[[Any], Any] | None
Merge = Callable[[Any, Any], Any]

#: Keys that share a bucket at so many levels have equal hashes, and no level would part them.
_MAX_LEVEL = 6


def partly(create: Create, add: Merge, pairs: Stream) -> Iterator[tuple[Any, Any]]:
    """Combines before a shuffle. A full table is passed on, so a key may come more than once."""

    def tables() -> Iterator[Table]:
        table: Table = {}
        gauge = MemoryGauge()
        for _ in _fill(table, create, add, pairs):
            if gauge.is_full():
                yield table
                table.clear()
                gauge.emptied()
        yield table

    return chain.from_iterable(map(dict.items, tables()))


def wholly(create: Create, add: Merge, merge: Merge, pairs: Stream) -> Iterator[tuple[Any, Any]]:
    """Each key once: in the order of their first appearance, unless they had to spill."""
    return chain.from_iterable(map(dict.items, _tables(create, add, merge, pairs, 0)))


def in_memory(merge: Merge, pairs: Stream) -> Table:
    table: Table = {}
    for _ in _fill(table, None, merge, pairs):
        pass
    return table


def merge_spilled(spill: HashSpill, merge: Merge, level: int = 1) -> Iterator[Table]:
    """Tables that fit in memory and share no key."""
    for bucket in spill.buckets():
        yield from _tables(None, merge, merge, Stream(bucket), level)


def _tables(create: Create, add: Merge, merge: Merge, pairs: Stream, level: int) -> Iterator[Table]:
    table: Table = {}
    gauge = MemoryGauge()
    spill = None
    for _ in _fill(table, create, add, pairs):
        if gauge.is_full() and len(table) > 1 and level < _MAX_LEVEL:
            spill = spill or HashSpill(level)
            spill.add(table.items())
            table.clear()
            gauge.emptied()
    if spill is None:
        yield table
    else:
        spill.add(table.items())
        table.clear()
        yield from merge_spilled(spill, merge, level + 1)


def _fill(table: Table, create: Create, add: Merge, pairs: Stream) -> Iterator[None]:
    first = "v" if create is None else "create(v)"
    later = "table[k] + v" if add is operator.add else "add(table[k], v)"
    statement = f"table[k] = {later} if k in table else {first}"
    return pairs.fill(statement, table=table, create=create, add=add)
