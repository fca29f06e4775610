"""The forms in which vectorized functions take and give columns."""

from collections.abc import Sequence
from typing import Any, Protocol

import pyarrow as pa
from pyspark.sql import types as sql

from glint_worker.sql import arrays, errors
from glint_worker.sql.job import Kind, Settings


class Codec(Protocol):
    def series(self, values: pa.Array, sql_type: sql.DataType, name: str | None = None) -> Any:
        """A column of a group."""

    def argument(self, values: pa.Array, field: sql.StructField) -> Any:
        """An argument of a scalar function."""

    def frame(self, columns: Sequence[pa.Array], schema: sql.StructType, rows: int) -> Any:
        """Whole rows."""

    def result(self, result: Any, sql_type: sql.DataType, arrow_type: pa.DataType) -> pa.Array:
        """What a scalar function gives."""

    def scalars(self, values: list[Any], sql_type: sql.DataType, arrow_type: pa.DataType) -> pa.Array:
        """What an aggregate gives for each group."""

    def columns(
        self, frame: Any, schema: sql.StructType, arrow_types: list[pa.DataType], extra_allowed: bool
    ) -> list[pa.Array]:
        """What a function of whole rows gives."""


def codec_of(kind: Kind, settings: Settings) -> Codec:
    if kind.name.startswith("PANDAS"):
        from glint_worker.sql.frames import PandasCodec  # Only these functions wait for pandas to load.

        return PandasCodec(settings)
    return ArrowCodec(settings, kind)


class ArrowCodec:
    def __init__(self, settings: Settings, kind: Kind) -> None:
        self.settings = settings
        self.kind = kind

    def series(self, values: pa.Array, sql_type: sql.DataType, name: str | None = None) -> Any:
        return values

    def argument(self, values: pa.Array, field: sql.StructField) -> Any:
        return values

    def frame(self, columns: Sequence[pa.Array], schema: sql.StructType, rows: int) -> Any:
        fields = [pa.field(f.name, column.type, f.nullable) for column, f in zip(columns, schema, strict=True)]
        structs = pa.StructArray.from_arrays(columns, fields=fields) if fields else pa.array([{}] * rows, pa.struct([]))
        batch = pa.RecordBatch.from_struct_array(structs)
        return pa.Table.from_batches([batch]) if self._takes_tables() else batch

    def result(self, result: Any, sql_type: sql.DataType, arrow_type: pa.DataType) -> pa.Array:
        if not isinstance(result, (pa.Array, pa.ChunkedArray)):
            raise errors.wrong_class("a pyarrow.Array", result)
        return arrays.cast(result, arrow_type, self.settings.safe_casts)

    def scalars(self, values: list[Any], sql_type: sql.DataType, arrow_type: pa.DataType) -> pa.Array:
        singles = [pa.repeat(value, 1) if isinstance(value, pa.Scalar) else pa.array([value]) for value in values]
        return pa.concat_arrays([self.result(single, sql_type, arrow_type) for single in singles])

    def columns(
        self, frame: Any, schema: sql.StructType, arrow_types: list[pa.DataType], extra_allowed: bool
    ) -> list[pa.Array]:
        expected = pa.Table if self._takes_tables() else pa.RecordBatch
        if not isinstance(frame, (pa.Table, pa.RecordBatch) if self.kind == Kind.ARROW_TABLE else expected):
            raise errors.wrong_class(f"a pyarrow.{expected.__name__}", frame)
        if not frame.num_columns and not frame.num_rows:
            return [pa.array([], arrow_type) for arrow_type in arrow_types]
        columns, names = frame.columns, frame.schema.names
        if self.kind == Kind.ARROW_TABLE and names != schema.names:
            raise errors.wrong_names(schema.names, names)
        if self.kind not in (Kind.ARROW_MAP, Kind.ARROW_TABLE) and self.settings.columns_by_name:
            if set(names) != set(schema.names):
                raise errors.wrong_names(schema.names, names)
            columns = [frame.column(name) for name in schema.names]
        if len(columns) < len(schema) or (len(columns) > len(schema) and not extra_allowed):
            raise errors.wrong_width(len(schema), len(columns))
        columns = columns[: len(schema)]
        for column, field, wanted in zip(columns, schema, arrow_types, strict=True):
            if self.kind not in (Kind.ARROW_MAP, Kind.ARROW_TABLE) and not arrays.same_shape(column.type, wanted):
                message = f"The result's column `{field.name}` is {column.type}, and not {wanted}."
                raise errors.failure("RESULT_COLUMN_TYPES_MISMATCH", message)
        return [arrays.cast(column, wanted, True) for column, wanted in zip(columns, arrow_types, strict=True)]

    def _takes_tables(self) -> bool:
        return self.kind in (Kind.ARROW_GROUP, Kind.ARROW_COGROUP)
