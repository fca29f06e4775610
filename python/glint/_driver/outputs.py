"""Turns elements into what the JVM writes to files."""

from __future__ import annotations

import io
import pickle
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import TYPE_CHECKING, Any, NoReturn

from glint._driver.lineage import Node
from glint._task import pickling

if TYPE_CHECKING:
    from glint.rdd import RDD


def lines(values: Iterable[Any]) -> Iterator[bytes]:
    """Blocks of lines, each without its last line end."""
    source, size = iter(values), 1
    while chunk := list(islice(source, size)):
        block = b"\n".join([value if isinstance(value, bytes) else str(value).encode() for value in chunk])
        # An empty frame is a signal, so a block has a byte before it.
        yield b"\n" + block
        size = pickling.next_size(size, len(block), pickling.BATCH_BYTES)


def plain_pairs(rdd: RDD[Any]) -> Node:
    return rdd.map(_pair)._pipeline.build(plain_batches)


def _pair(element: Any) -> tuple[Any, Any]:
    key, value = element
    return key, value


class _PlainPickler(pickle.Pickler):
    def reducer_override(self, value: object) -> NoReturn:
        raise TypeError(f"Hadoop has no Writable for a value of the type {type(value).__name__}.")


def plain_batches(values: Iterable[Any]) -> Iterator[bytes]:
    """Batches that the JVM can unpickle: of None, numbers, text, bytes, and lists, tuples and dicts of these."""
    for chunk in pickling.chunks(values, 256):
        batch = io.BytesIO()
        _PlainPickler(batch, 5).dump(chunk)
        yield batch.getvalue()
