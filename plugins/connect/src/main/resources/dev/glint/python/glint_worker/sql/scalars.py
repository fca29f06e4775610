"""Functions that give one value for each row."""

from collections.abc import Callable, Iterator
from itertools import pairwise, starmap
from typing import Any

import pyarrow as pa

from glint_worker.channel import Channel
from glint_worker.sql import arrays, errors
from glint_worker.sql.codecs import codec_of
from glint_worker.sql.decoding import Decoder, rows_of
from glint_worker.sql.encoding import Encoder, PickleEncoder
from glint_worker.sql.job import Function, Job, Kind

Evaluator = Callable[[pa.RecordBatch], pa.Array]


def compute(channel: Channel) -> None:
    """Answers each batch with one that has a column for each function."""
    job = Job(channel)
    evaluators = [
        _EVALUATORS[function.kind](job, function, arrow_type)
        for function, arrow_type in zip(job.functions, job.arrow_output.types, strict=True)
    ]
    for batch in job.batches():
        job.write([evaluate(batch) for evaluate in evaluators])


def iterate(channel: Channel) -> None:
    """Runs one function from an iterator of batches to another, which may cut the rows in other places."""
    job = Job(channel)
    function = job.functions[0]
    codec = codec_of(function.kind, job.settings)
    read = written = 0

    def arguments() -> Iterator[Any]:
        nonlocal read
        for batch in job.batches():
            read += batch.num_rows
            columns = tuple(codec.argument(batch.column(i), job.input[i]) for i in function.arguments)
            yield columns[0] if len(columns) == 1 else columns

    batches = arguments()
    for result in function.code(batches):
        column = codec.result(result, function.type, job.arrow_output.types[0])
        written += len(column)
        if written > read:
            raise errors.wrong_length(read, written)
        job.write([column])
    if next(batches, None) is not None or written != read:
        raise errors.wrong_length(read, written)


def _of_rows(job: Job, function: Function, arrow_type: pa.DataType) -> Evaluator:
    decoder = Decoder(job.settings)
    encoder = (PickleEncoder if function.kind == Kind.PICKLED else Encoder)(job.settings)
    code = function.by_position()

    def evaluate(batch: pa.RecordBatch) -> pa.Array:
        columns = [decoder.column(batch.column(i), job.input[i].dataType) for i in function.arguments]
        results = list(map(code, *columns) if columns else starmap(code, rows_of(columns, batch.num_rows)))
        if len(results) != batch.num_rows:
            raise errors.failure("STOP_ITERATION_OCCURRED", "The function raised StopIteration.")
        return encoder.column(results, function.type, arrow_type)

    return evaluate


def _of_columns(job: Job, function: Function, arrow_type: pa.DataType) -> Evaluator:
    codec = codec_of(function.kind, job.settings)
    code = function.by_position()

    def evaluate(batch: pa.RecordBatch) -> pa.Array:
        result = code(*[codec.argument(batch.column(i), job.input[i]) for i in function.arguments])
        column = codec.result(result, function.type, arrow_type)
        if len(column) != batch.num_rows:
            raise errors.wrong_length(batch.num_rows, len(column))
        return column

    return evaluate


def _of_groups(job: Job, function: Function, arrow_type: pa.DataType) -> Evaluator:
    """An aggregate's one column has, for each group or frame, a list of structs of its arguments."""
    codec = codec_of(function.kind, job.settings)
    code = function.by_position()
    (position,) = function.arguments
    types = [field.dataType for field in job.input[position].dataType.elementType]

    def evaluate(batch: pa.RecordBatch) -> pa.Array:
        rows, offsets = arrays.elements(batch.column(position))
        columns = list(zip(rows.flatten(), types, strict=True))
        results = [
            code(*[codec.series(column.slice(start, end - start), sql_type) for column, sql_type in columns])
            for start, end in pairwise(offsets)
        ]
        return codec.scalars(results, function.type, arrow_type)

    return evaluate


_EVALUATORS = {
    Kind.PICKLED: _of_rows,
    Kind.ARROW_ROWS: _of_rows,
    Kind.PANDAS: _of_columns,
    Kind.ARROW: _of_columns,
    Kind.PANDAS_AGGREGATE: _of_groups,
    Kind.ARROW_AGGREGATE: _of_groups,
}
