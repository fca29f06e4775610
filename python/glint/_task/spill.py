"""Records that wait on disk."""

import os
import tempfile
import weakref
from collections.abc import Iterable, Iterator
from typing import Any, ClassVar

from glint._task import pickling

#: The offset and length of each batch of some records.
Extents = list[tuple[int, int]]

_BUCKETS = 64
_PAIRS_PER_BATCH = 256


class SpillFile:
    """A file without a name, so that it ends with this object or its process."""

    #: Where files are made. Each task sets it.
    folder: ClassVar[str | None] = None

    def __init__(self) -> None:
        self._file = tempfile.TemporaryFile(dir=self.folder)  # noqa: SIM115
        weakref.finalize(self, self._file.close)

    def write(self, batches: Iterable[bytes]) -> Extents:
        extents = [(self._file.tell(), self._file.write(batch)) for batch in batches]
        self._file.flush()
        return extents

    def read(self, extents: Extents) -> Iterator[Any]:
        return pickling.elements(os.pread(self._file.fileno(), length, offset) for offset, length in extents)


class HashSpill:
    """Pairs in buckets by key. Each ``level`` divides keys in another way."""

    def __init__(self, level: int) -> None:
        self._level = level
        self._file = SpillFile()
        self._buckets: list[Extents] = [[] for _ in range(_BUCKETS)]

    def add(self, pairs: Iterable[tuple[Any, Any]]) -> None:
        level = self._level
        for chunk in pickling.chunks(pairs, _BUCKETS * _PAIRS_PER_BATCH):
            dealt: list[list[tuple[Any, Any]]] = [[] for _ in range(_BUCKETS)]
            for pair in chunk:
                # The low bits of a hash have already chosen the partition.
                dealt[(hash((level, pair[0])) >> 16) % _BUCKETS].append(pair)
            for extents, bucket in zip(self._buckets, dealt, strict=True):
                extents += self._file.write([pickling.dumps(bucket)] if bucket else [])

    def buckets(self) -> Iterator[Iterator[tuple[Any, Any]]]:
        """The pairs of each bucket, in the order of their adding."""
        return map(self._file.read, self._buckets)
