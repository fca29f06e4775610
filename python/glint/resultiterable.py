"""The values of one key."""

from collections.abc import Collection, Iterator
from typing import Generic, TypeVar

T = TypeVar("T")


class ResultIterable(Generic[T]):
    """Can be iterated any number of times. A group too large for memory is read from disk."""

    __slots__ = ("data",)

    def __init__(self, data: Collection[T]) -> None:
        self.data = data

    def __iter__(self) -> Iterator[T]:
        return iter(self.data)

    def __len__(self) -> int:
        return len(self.data)

    def __reduce__(self) -> tuple[object, ...]:
        return ResultIterable, (self.data,)
