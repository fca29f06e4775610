"""Pickles functions and elements. A batch is a pickled list, or a tuple of keys and values."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice
from pickle import load, loads
from typing import IO, Any

try:
    import cloudpickle
except ImportError:
    try:
        from pyspark import cloudpickle
    except ImportError:
        raise ImportError("Glint needs cloudpickle or PySpark: pip install cloudpickle") from None

__all__ = ["BATCH_BYTES", "batches", "batches_of", "chunks", "dump", "dumps", "elements", "load", "loads", "unpack"]

BATCH_BYTES = 64 << 10


def dumps(value: object) -> bytes:
    """Pickles by value what a worker could not import, such as lambdas and a script's classes."""
    pickled: bytes = cloudpickle.dumps(value)
    return pickled


def dump(value: object, file: IO[bytes]) -> None:
    cloudpickle.dump(value, file)


def chunks(values: Iterable[Any], size: int) -> Iterator[list[Any]]:
    source = iter(values)
    while chunk := list(islice(source, size)):
        yield chunk


def batches_of(size: int, values: Iterable[Any]) -> Iterator[bytes]:
    return map(dumps, chunks(values, size))


def batches(values: Iterable[Any]) -> Iterator[bytes]:
    """Batches that grow from one element to about ``BATCH_BYTES``."""
    source, size = iter(values), 1
    while chunk := list(islice(source, size)):
        batch = dumps(chunk)
        yield batch
        size = next_size(size, len(batch), BATCH_BYTES)


def next_size(size: int, written: int, wanted: int) -> int:
    """How many elements to take next, after ``size`` of them became ``written`` bytes."""
    if written < wanted:
        return size * 2
    return max(size // 2, 1) if written > 10 * wanted else size


def unpack(batch: bytes) -> Iterable[Any]:
    content: Iterable[Any] = loads(batch)
    return zip(*content, strict=True) if type(content) is tuple else content


def elements(pickled: Iterable[bytes]) -> Iterator[Any]:
    return chain.from_iterable(map(unpack, pickled))
