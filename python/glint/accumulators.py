"""Values that tasks add to and the driver reads."""

from __future__ import annotations

import itertools
import threading
import weakref
from collections.abc import Callable, Iterable
from typing import Any, ClassVar, Generic, TypeVar

from glint._task import pickling
from glint.errors import GlintError, UnsupportedError
from glint.taskcontext import TaskContext

T = TypeVar("T")


class AccumulatorParam(Generic[T]):
    """Says how to add up the values of a type."""

    def zero(self, value: T) -> T:
        """The value that adds nothing, in the shape of ``value``."""
        raise NotImplementedError

    def addInPlace(self, value1: T, value2: T) -> T:
        """The sum of two values. It may change the first."""
        raise NotImplementedError


class AddingAccumulatorParam(AccumulatorParam[T]):
    """Adds with ``+=``."""

    def __init__(self, zero_value: T) -> None:
        self.zero_value = zero_value

    def zero(self, value: T) -> T:
        return self.zero_value

    def addInPlace(self, value1: Any, value2: T) -> T:
        value1 += value2
        total: T = value1
        return total


class Accumulator(Generic[T]):
    """Each task adds to a zeroed copy, which counts only if the task succeeds."""

    #: The copies of the task that this process is running.
    _of_task: ClassVar[dict[int, Accumulator[Any]]] = {}

    def __init__(
        self,
        aid: int,
        value: T,
        accum_param: AccumulatorParam[T],
        registry: AccumulatorRegistry | None = None,
    ) -> None:
        self.aid = aid
        self.accum_param = accum_param
        self._value = value
        self._registry = registry

    @property
    def value(self) -> T:
        """What has been added so far. Only the driver can read or set it."""
        self._refresh()
        return self._value

    @value.setter
    def value(self, value: T) -> None:
        self._refresh()
        self._value = value

    def add(self, term: T) -> None:
        if self._registry is None and TaskContext._current is None:
            raise UnsupportedError("accumulators in a DataFrame's functions; use df.rdd")
        self._value = self.accum_param.addInPlace(self._value, term)

    def __iadd__(self, term: T) -> Accumulator[T]:
        self.add(term)
        return self

    def _refresh(self) -> None:
        if self._registry is None:
            raise GlintError("A task can add to an accumulator, but not read or set its value.")
        self._registry.refresh()

    def __reduce__(self) -> tuple[Any, ...]:
        return _for_task, (self.aid, self.accum_param.zero(self._value), self.accum_param)

    def __str__(self) -> str:
        return str(self._value if self._registry is None else self.value)

    def __repr__(self) -> str:
        return f"Accumulator<id={self.aid}, value={self}>"


def _for_task(aid: int, zero: T, param: AccumulatorParam[T]) -> Accumulator[T]:
    return Accumulator._of_task.setdefault(aid, Accumulator(aid, zero, param))


class AccumulatorRegistry:
    """The accumulators of a context, on the driver."""

    _ids = itertools.count()

    def __init__(self, take_updates: Callable[[], Iterable[bytes]]) -> None:
        self._take_updates = take_updates
        self._lock = threading.RLock()
        self._by_id: weakref.WeakValueDictionary[int, Accumulator[Any]]
        self._by_id = weakref.WeakValueDictionary()
        self._in_use = False

    def create(self, value: T, param: AccumulatorParam[T] | None) -> Accumulator[T]:
        accumulator = Accumulator(next(self._ids), value, param or _adding(value), self)
        self._by_id[accumulator.aid] = accumulator
        self._in_use = True
        return accumulator

    def refresh(self) -> None:
        """Adds what the tasks that have ended since the last call have added."""
        with self._lock:
            for updates in self._take_updates() if self._in_use else ():
                for aid, term in pickling.loads(updates).items():
                    if (accumulator := self._by_id.get(aid)) is not None:
                        accumulator.add(term)

    def close(self, can_refresh: bool) -> None:
        """Takes the last updates. The values stay readable."""
        try:
            if can_refresh:
                self.refresh()
        finally:
            self._in_use = False


def _adding(value: Any) -> AccumulatorParam[Any]:
    for number in int, float, complex:
        if isinstance(value, number):
            return AddingAccumulatorParam(number())
    raise TypeError(f"An accumulator of {type(value).__name__} needs an AccumulatorParam.")
