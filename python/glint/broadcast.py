"""Values that are sent to each worker once, and not with every task."""

from __future__ import annotations

import os
import weakref
from functools import cached_property
from typing import Any, Generic, TypeVar

from glint._task import pickling
from glint.errors import GlintError

T = TypeVar("T")


class Broadcast(Generic[T]):
    """A value as it was when ``SparkContext.broadcast`` was called. Tasks must not change it."""

    def __init__(self, path: str) -> None:
        self._path = path

    @cached_property
    def value(self) -> T:
        self._check_exists()
        with open(self._path, "rb") as file:
            value: T = pickling.load(file)
        return value

    def unpersist(self, blocking: bool = False) -> None:
        """Drops the driver's copy. A worker drops its own after a task that does not use it."""
        vars(self).pop("value", None)

    def destroy(self, blocking: bool = False) -> None:
        """Drops the value for good."""
        self._check_exists()
        self.unpersist()
        os.remove(self._path)

    def _check_exists(self) -> None:
        if not os.path.exists(self._path):
            raise GlintError("This broadcast was destroyed, or its context was stopped.")

    def __reduce__(self) -> tuple[Any, ...]:
        self._check_exists()
        return _shared, (self._path,)


_in_use: weakref.WeakValueDictionary[str, Broadcast[Any]] = weakref.WeakValueDictionary()


def _shared(path: str) -> Broadcast[Any]:
    """The one broadcast of this process for a file, so that its value is loaded once."""
    return _in_use.setdefault(path, Broadcast(path))
