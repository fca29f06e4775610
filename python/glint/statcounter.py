"""Count, mean, variance and extremes in one pass."""

from __future__ import annotations

import copy
import importlib
import math
from collections.abc import Iterable
from typing import Any


class StatCounter:
    """Statistics of numbers, or of NumPy arrays by position, by Welford's and Chan's updates."""

    def __init__(self, values: Iterable[Any] | None = None) -> None:
        self.n = 0
        self.mu: Any = 0.0
        self.m2: Any = 0.0
        self.maxValue: Any = -math.inf
        self.minValue: Any = math.inf
        for value in () if values is None else values:
            self.merge(value)

    def merge(self, value: Any) -> StatCounter:
        self.n += 1
        distance = value - self.mu
        self.mu = self.mu + distance / self.n
        self.m2 = self.m2 + distance * (value - self.mu)
        self._widen(value, value)
        return self

    def mergeStats(self, other: StatCounter) -> StatCounter:
        if self.n == 0:
            vars(self).update(vars(other))
        elif other.n > 0:
            mine, theirs = self.n, other.n
            self.n = total = mine + theirs
            distance = other.mu - self.mu
            # Moving the mean of a far larger side loses the fewest digits.
            if theirs * 10 < mine:
                self.mu = self.mu + distance * theirs / total
            elif mine * 10 < theirs:
                self.mu = other.mu - distance * mine / total
            else:
                self.mu = (self.mu * mine + other.mu * theirs) / total
            self.m2 = self.m2 + (other.m2 + distance * distance * mine * theirs / total)
            self._widen(other.minValue, other.maxValue)
        return self

    def _widen(self, least: Any, greatest: Any) -> None:
        if not isinstance(self.mu, float):
            numpy = importlib.import_module("numpy")
            self.minValue = numpy.minimum(self.minValue, least)
            self.maxValue = numpy.maximum(self.maxValue, greatest)
            return
        if least < self.minValue or least != least:
            self.minValue = float(least)
        if greatest > self.maxValue or greatest != greatest:
            self.maxValue = float(greatest)

    def copy(self) -> StatCounter:
        return copy.deepcopy(self)

    def count(self) -> int:
        return self.n

    def mean(self) -> Any:
        return self.mu

    def sum(self) -> Any:
        return self.n * self.mu

    def min(self) -> Any:
        return self.minValue

    def max(self) -> Any:
        return self.maxValue

    def variance(self) -> Any:
        return self.m2 / self.n if self.n > 0 else math.nan

    def sampleVariance(self) -> Any:
        return self.m2 / (self.n - 1) if self.n > 1 else math.nan

    def stdev(self) -> Any:
        return _root(self.variance())

    def sampleStdev(self) -> Any:
        return _root(self.sampleVariance())

    def asDict(self, sample: bool = False) -> dict[str, Any]:
        """All statistics by name. As in PySpark, ``sample`` gives those of the population."""
        return {
            "count": self.count(),
            "mean": self.mean(),
            "sum": self.sum(),
            "min": self.min(),
            "max": self.max(),
            "stdev": self.stdev() if sample else self.sampleStdev(),
            "variance": self.variance() if sample else self.sampleVariance(),
        }

    def __repr__(self) -> str:
        return f"(count: {self.n}, mean: {self.mu}, stdev: {self.stdev()}, max: {self.maxValue}, min: {self.minValue})"


def _root(square: Any) -> Any:
    return math.sqrt(square) if isinstance(square, float) else square**0.5
