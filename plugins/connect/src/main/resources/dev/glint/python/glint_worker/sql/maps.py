"""Functions from whole rows to other rows: of a partition, of a group, or of a group on two sides."""

import inspect
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any

import pyarrow as pa

from glint_worker.channel import Channel
from glint_worker.sql import errors
from glint_worker.sql.codecs import codec_of
from glint_worker.sql.groups import groups_of
from glint_worker.sql.job import Job, Kind

_BATCH_ROWS = 4096
_BATCH_BYTES = 1 << 20


def map_partition(channel: Channel) -> None:
    job = Job(channel)
    function = job.functions[0]
    codec = codec_of(function.kind, job.settings)
    results = function.code(codec.frame(batch.columns, job.input, batch.num_rows) for batch in job.batches())
    for result in _iterate(results):
        job.write(codec.columns(result, job.output, job.arrow_output.types, extra_allowed=True))


def map_groups(channel: Channel) -> None:
    """The input has the keys, and then a struct for each side: the function's arguments, NULL in the other's rows."""
    job = Job(channel)
    function = job.functions[0]
    codec = codec_of(function.kind, job.settings)
    sides = function.arguments
    takes_key = len(inspect.getfullargspec(function.code).args) == len(sides) + 1

    def frame(pieces: list[pa.RecordBatch], side: int) -> Any:
        structs = [piece.column(side) for piece in pieces]
        rows = structs[0] if len(structs) == 1 else pa.concat_arrays(structs)
        rows = rows.drop_null() if rows.null_count else rows
        return codec.frame(rows.flatten(), job.input[side].dataType, len(rows))

    def key(piece: pa.RecordBatch) -> tuple[Any, ...]:
        return tuple(codec.series(piece.column(i).slice(0, 1), job.input[i].dataType)[0] for i in range(sides[0]))

    def results() -> Iterator[Any]:
        for pieces in groups_of(job.batches()):
            first = next(pieces)
            leading = [key(first)] if takes_key else []
            if function.kind in (Kind.PANDAS_GROUP_ITERATOR, Kind.ARROW_GROUP_ITERATOR):
                frames = (frame([piece], sides[0]) for piece in chain([first], pieces))
                yield from _iterate(function.code(*leading, frames))
            else:
                whole = [first, *pieces]
                yield function.code(*leading, *[frame(whole, side) for side in sides])

    types = job.arrow_output.types
    write_together(job, (codec.columns(result, job.output, types, extra_allowed=False) for result in results()))


def write_together(job: Job, results: Iterator[list[pa.Array]]) -> None:
    """Sends small results as one batch."""
    waiting: list[list[pa.Array]] = []
    rows = size = 0
    for columns in chain(results, [None]):
        if columns:
            # A copy, since the array may share memory that the function goes on to change.
            waiting.append([pa.concat_arrays([column]) for column in columns])
            rows += len(columns[0])
            size += sum(column.get_total_buffer_size() for column in waiting[-1])
        if waiting and (columns is None or max(rows, len(waiting)) >= _BATCH_ROWS or size >= _BATCH_BYTES):
            job.write([pa.concat_arrays(parts) for parts in zip(*waiting, strict=True)])
            waiting, rows, size = [], 0, 0


def _iterate(results: object) -> Iterator[Any]:
    if not isinstance(results, Iterable):
        raise errors.wrong_class("an iterator", results)
    return iter(results)
