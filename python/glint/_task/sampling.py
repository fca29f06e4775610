"""Random samples. A seed draws the numbers that it draws in PySpark, so it picks the same elements."""

import math
import sys
from collections.abc import Callable, Iterable, Iterator
from itertools import repeat
from random import Random, randint
from typing import Any

#: From this mean on, a product of uniform numbers would be too long and too small.
_LARGE_MEAN = 20


def seed_or_any(seed: int | None) -> int:
    return randint(0, sys.maxsize) if seed is None else seed


def between(low: float, high: float, seed: int, index: int, values: Iterable[Any]) -> Iterator[Any]:
    """The values whose uniform number falls in a range. Disjoint ranges share no value."""
    draw = _generator(seed, index).random
    return (value for value in values if low <= draw() < high)


def sample(
    replaces: bool, fraction: Callable[[Any], float], seed: int, index: int, values: Iterable[Any]
) -> Iterator[Any]:
    """Each value as often as chance has it, and ``fraction(value)`` times on average."""
    random = _generator(seed, index)
    for value in values:
        if replaces:
            yield from repeat(value, _poisson(random, fraction(value)))
        elif random.random() < fraction(value):
            yield value


def ample_fraction(wanted: int, total: int, replaces: bool) -> float:
    """A fraction whose sample nearly always has ``wanted`` of ``total`` elements, or more."""
    exact = wanted / total
    if replaces:
        return exact + (9 if wanted < 12 else 5) * math.sqrt(exact / total)
    # Chernoff's bound, for one failure in 20,000.
    margin = -math.log(0.00005) / total
    return min(1, exact + margin + math.sqrt(margin * margin + 2 * margin * exact))


def _generator(seed: int, index: int) -> Random:
    random = Random(seed ^ index)
    for _ in range(10):
        random.randint(0, 1)
    return random


def _poisson(random: Random, mean: float) -> int:
    events = 0
    if mean < _LARGE_MEAN:
        floor, product = math.exp(-mean), random.random()
        while product > floor:
            events, product = events + 1, product * random.random()
    else:
        time = random.expovariate(mean)
        while time < 1:
            events, time = events + 1, time + random.expovariate(mean)
    return events
