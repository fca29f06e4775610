"""Where a persisted RDD or DataFrame is kept."""

from __future__ import annotations

from dataclasses import astuple, dataclass, fields
from typing import Any, ClassVar


@dataclass(frozen=True, eq=False, repr=False)
class StorageLevel:
    """Equal to PySpark's level of the same flags. Python's elements are always held pickled."""

    useDisk: bool
    useMemory: bool
    useOffHeap: bool
    deserialized: bool
    replication: int = 1

    NONE: ClassVar[StorageLevel]
    DISK_ONLY: ClassVar[StorageLevel]
    DISK_ONLY_2: ClassVar[StorageLevel]
    DISK_ONLY_3: ClassVar[StorageLevel]
    MEMORY_ONLY: ClassVar[StorageLevel]
    MEMORY_ONLY_2: ClassVar[StorageLevel]
    MEMORY_AND_DISK: ClassVar[StorageLevel]
    MEMORY_AND_DISK_2: ClassVar[StorageLevel]
    MEMORY_AND_DISK_DESER: ClassVar[StorageLevel]
    OFF_HEAP: ClassVar[StorageLevel]

    @classmethod
    def _of(cls, level: object) -> StorageLevel:
        """The level with the flags of ``level``, which may be PySpark's."""
        try:
            return cls(*(getattr(level, flag.name) for flag in fields(cls)))
        except AttributeError:
            raise TypeError(f"{level!r} is not a StorageLevel.") from None

    def _flags(self) -> tuple[Any, ...]:
        return astuple(self)

    def __eq__(self, other: object) -> bool:
        return hasattr(other, "useOffHeap") and self._flags() == self._of(other)._flags()

    def __hash__(self) -> int:
        return hash(self._flags())

    def __repr__(self) -> str:
        return f"StorageLevel{self._flags()}"

    def __str__(self) -> str:
        places = zip(("Disk", "Memory", "OffHeap"), self._flags(), strict=False)
        form = "Deserialized" if self.deserialized else "Serialized"
        words = [place for place, used in places if used]
        return " ".join([*words, form, f"{self.replication}x Replicated"])


StorageLevel.NONE = StorageLevel(False, False, False, False)
StorageLevel.DISK_ONLY = StorageLevel(True, False, False, False)
StorageLevel.DISK_ONLY_2 = StorageLevel(True, False, False, False, 2)
StorageLevel.DISK_ONLY_3 = StorageLevel(True, False, False, False, 3)
StorageLevel.MEMORY_ONLY = StorageLevel(False, True, False, False)
StorageLevel.MEMORY_ONLY_2 = StorageLevel(False, True, False, False, 2)
StorageLevel.MEMORY_AND_DISK = StorageLevel(True, True, False, False)
StorageLevel.MEMORY_AND_DISK_2 = StorageLevel(True, True, False, False, 2)
StorageLevel.MEMORY_AND_DISK_DESER = StorageLevel(True, True, False, True)
StorageLevel.OFF_HEAP = StorageLevel(True, True, True, False)
