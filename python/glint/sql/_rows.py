"""Rows to Arrow streams and back, in a worker, by the conversions of a DataFrame's plain functions.

``ArrowRows.java`` is the other end. Only a worker has the package ``glint_worker``.
"""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import TYPE_CHECKING, Any

import pyarrow as pa
from pyspark.sql.types import StructType

from glint._task import pickling

if TYPE_CHECKING:
    from glint_worker.sql.job import Settings

_BATCH_BYTES = 256 << 10
_MAX_ROWS = 8192


def decode(schema: StructType, binary_as_bytes: bool, streams: Iterator[bytes]) -> Iterator[Any]:
    from glint_worker.sql.decoding import Decoder, rows_of

    decoder = Decoder(_settings(binary_as_bytes))
    for stream in streams:
        for batch in pa.ipc.open_stream(stream):
            columns = list(map(decoder.column, batch.columns, (field.dataType for field in schema)))
            yield from decoder.structs(schema.names, rows_of(columns, batch.num_rows))


def encode(schema: StructType, empty_stream: bytes, rows: Iterable[Any]) -> Iterator[bytes]:
    from glint_worker.sql.arrays import check_nulls
    from glint_worker.sql.encoding import PickleEncoder

    encoder = PickleEncoder(_settings(True))
    arrow = pa.ipc.open_stream(empty_stream).schema
    source, size = iter(rows), 16
    while chunk := list(islice(source, size)):
        if all(isinstance(row, tuple | list) and len(row) == len(arrow) for row in chunk):
            values = zip(*chunk, strict=True)
            columns = list(map(encoder.column, values, (field.dataType for field in schema), arrow.types))
        else:
            columns = encoder.column(chunk, schema, pa.struct(arrow)).flatten()
        for column, field in zip(columns, schema, strict=True):
            check_nulls(column, field.dataType, field.nullable, field.name)

        structs = pa.StructArray.from_arrays(columns, fields=list(arrow)) if columns else pa.array([{}] * len(chunk))
        sink = pa.BufferOutputStream()
        with pa.ipc.new_stream(sink, arrow) as writer:
            writer.write_batch(pa.RecordBatch.from_struct_array(structs))
        stream = sink.getvalue().to_pybytes()
        yield stream
        size = min(pickling.next_size(size, len(stream), _BATCH_BYTES), _MAX_ROWS)


def _settings(binary_as_bytes: bool) -> "Settings":
    from glint_worker.sql.job import Settings

    return Settings("UTC", binary_as_bytes, safe_casts=True, columns_by_name=False, integers_as_decimals=False)
