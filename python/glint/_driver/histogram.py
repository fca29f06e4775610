"""Counts the elements in ranges."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from glint.rdd import RDD

#: Widths that differ by less are taken as equal.
_TOLERANCE = 1e-10


def histogram(rdd: RDD[Any], buckets: int | Sequence[Any]) -> tuple[Sequence[Any], list[int]]:
    values = rdd.filter(_is_present)
    if isinstance(buckets, int):
        bounds, width = _even_bounds(values, buckets)
    elif isinstance(buckets, list | tuple):
        bounds, width = buckets, _common_width(buckets)
    else:
        raise TypeError("The buckets must be a number, or a list or tuple of bounds.")
    low, high, last = bounds[0], bounds[-1], len(bounds) - 2

    def bucket(value: Any) -> int:
        return min(int((value - low) / width) if width else bisect_right(bounds, value) - 1, last)

    counts = Counter(values.filter(lambda value: low <= value <= high).map(bucket).countByValue())
    return bounds, [counts[index] for index in range(last + 1)]


def _is_present(value: Any) -> bool:
    return value is not None and not (isinstance(value, float) and math.isnan(value))


def _even_bounds(values: RDD[Any], count: int) -> tuple[Sequence[Any], Any]:
    if count < 1:
        raise ValueError("A histogram needs at least one bucket.")
    low, high = values.map(lambda value: (value, value)).reduce(lambda a, b: (min(a[0], b[0]), max(a[1], b[1])))
    if count == 1 or low == high:
        return [low, high], None
    span = high - low
    if math.isinf(span):
        raise ValueError("An infinite range cannot be cut into even buckets.")
    width = int(span / count) if int(span / count) * count == span else span / count
    return [*(index * width + low for index in range(count)), high], width


def _common_width(bounds: Sequence[Any]) -> Any:
    """The width of the buckets, or None if they differ or have none."""
    if len(bounds) < 2 or not all(map(_is_present, bounds)) or not all(a < b for a, b in pairwise(bounds)):
        raise ValueError("The bounds must be at least two, rising, and neither None nor NaN.")
    try:
        widths = [b - a for a, b in pairwise(bounds)]
        return (bounds[-1] - bounds[0]) / len(widths) if max(widths) - min(widths) < _TOLERANCE else None
    except TypeError:
        return None
