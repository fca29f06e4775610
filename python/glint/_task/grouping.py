"""Groups and joins the pairs of one or more inputs, within the memory budget."""

import operator
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import chain
from typing import Any

from glint._task import combining, pickling
from glint._task.fusion import Stream
from glint._task.memory import MemoryGauge
from glint._task.spill import Extents, HashSpill, SpillFile
from glint.resultiterable import ResultIterable

Groups = Mapping[Any, Collection[Any]]

#: A group that holds more than one in so many of a spill's values stays on disk when it is merged.
_LARGE_SHARE = 256

_NO_MATCH = (None,)


def group(pairs: Stream) -> Iterator[tuple[Any, ResultIterable[Any]]]:
    return chain.from_iterable(
        zip(groups, map(ResultIterable, groups.values()), strict=True) for (groups,) in _tables([pairs])
    )


def cogroup(*inputs: Stream) -> Iterator[tuple[Any, tuple[ResultIterable[Any], ...]]]:
    for sides in _tables(inputs):
        for key in dict.fromkeys(chain.from_iterable(sides)):
            yield key, tuple([ResultIterable(side.get(key, [])) for side in sides])


def join(keeps_left: bool, keeps_right: bool, *inputs: Stream) -> Iterator[tuple[Any, Any]]:
    """An inner join, with the unmatched pairs of the sides that it keeps."""
    unmatched = _NO_MATCH if keeps_left else None
    for left, right in _tables(inputs):
        find = right.get
        for key, values in left.items():
            if (others := find(key, unmatched)) is not None:
                for value in values:
                    for other in others:
                        yield key, (value, other)
        for key, others in right.items() if keeps_right else ():
            if key not in left:
                for other in others:
                    yield key, (None, other)


def _tables(inputs: Sequence[Stream]) -> Iterator[Sequence[Groups]]:
    """The groups of each input: all at once if they fit, and otherwise for some keys at a time."""
    sides: list[dict[Any, list[Any]]] = [defaultdict(list) for _ in inputs]
    gauge = MemoryGauge()
    spill = None
    for side, pairs in zip(sides, inputs, strict=True):
        for _ in pairs.fill("side[k].append(v)", side=side):
            if gauge.is_full():
                spill = spill or _GroupSpill()
                spill.drain(sides)
                gauge.emptied()
    if spill is None:
        yield sides
    else:
        spill.drain(sides)
        yield from spill.tables(len(inputs))


#: Some values of a key: the number of their input, and the values, or else their count and extents.
_Piece = tuple[int, list[Any] | tuple[int, Extents]]


class _SpilledValues(Collection[Any]):
    """The values of one key, of which some are on disk."""

    def __init__(self, file: SpillFile, pieces: list[list[Any] | tuple[int, Extents]]) -> None:
        self._file = file
        self._pieces = pieces

    def __iter__(self) -> Iterator[Any]:
        return chain.from_iterable(
            piece if isinstance(piece, list) else self._file.read(piece[1]) for piece in self._pieces
        )

    def __len__(self) -> int:
        return sum(len(piece) if isinstance(piece, list) else piece[0] for piece in self._pieces)

    def __contains__(self, value: object) -> bool:
        return value in iter(self)

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (), None, iter(self)


class _GroupSpill:
    """Spills each key with a list of pieces, which merge by concatenation."""

    def __init__(self) -> None:
        self._keys = HashSpill(0)
        self._large = SpillFile()

    def drain(self, sides: Sequence[dict[Any, list[Any]]]) -> None:
        large = max(1, sum(sum(map(len, side.values())) for side in sides) // _LARGE_SHARE)
        for number, side in enumerate(sides):
            self._keys.add(
                (key, [(number, values if len(values) <= large else self._set_aside(values))])
                for key, values in side.items()
            )
            side.clear()

    def _set_aside(self, values: list[Any]) -> tuple[int, Extents]:
        return len(values), self._large.write(pickling.batches(values))

    def tables(self, inputs: int) -> Iterator[Sequence[Groups]]:
        for table in combining.merge_spilled(self._keys, operator.iadd):
            sides: list[dict[Any, Collection[Any]]] = [{} for _ in range(inputs)]
            for key, pieces in table.items():
                self._place(key, pieces, sides)
            table.clear()
            yield sides

    def _place(self, key: Any, pieces: list[_Piece], sides: list[dict[Any, Collection[Any]]]) -> None:
        if len(pieces) == 1 and isinstance(only := pieces[0][1], list):
            sides[pieces[0][0]][key] = only
            return
        for number, side in enumerate(sides):
            if own := [piece for owner, piece in pieces if owner == number]:
                side[key] = _SpilledValues(self._large, own)
