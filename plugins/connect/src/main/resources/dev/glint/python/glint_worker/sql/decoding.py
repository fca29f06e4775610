"""Arrow columns as lists of the Python values that a function of rows takes."""

from collections.abc import Iterable, Sequence
from itertools import pairwise, repeat
from typing import Any

import pyarrow as pa
from pyspark.sql import types as sql

from glint_worker.sql.arrays import elements
from glint_worker.sql.job import Settings

_NUMBERS = (sql.BooleanType, sql.IntegralType, sql.FloatType, sql.DoubleType)


def rows_of(columns: Sequence[list[Any]], count: int) -> Iterable[tuple[Any, ...]]:
    return zip(*columns, strict=True) if columns else repeat((), count)


class Decoder:
    """Converts a column at a time, through NumPy where it can: PyArrow's to_pylist makes a scalar for each value."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings

    def column(self, values: pa.Array, sql_type: sql.DataType) -> list[Any]:
        if isinstance(sql_type, sql.BinaryType) and not self.settings.binary_as_bytes:
            return [None if value is None else bytearray(value) for value in _through_numpy(values)]
        if isinstance(sql_type, sql.BinaryType):
            return _through_numpy(values)
        if isinstance(sql_type, sql.StringType):
            return _strings(values)
        if not values.null_count:
            return self._present(values, sql_type)
        if values.null_count == len(values):
            return [None] * len(values)
        present = iter(self._present(values.drop_null(), sql_type))
        return [next(present) if valid else None for valid in _through_numpy(values.is_valid())]

    def _present(self, values: pa.Array, sql_type: sql.DataType) -> list[Any]:
        if isinstance(sql_type, (*_NUMBERS, sql.DateType)):
            return _through_numpy(values)
        if isinstance(sql_type, (sql.TimestampType, sql.TimestampNTZType)):
            return self.timestamps(values, sql_type)
        if isinstance(sql_type, sql.ArrayType):
            children, offsets = elements(values)
            items = self.items(children, sql_type.elementType)
            return [items[start:end] for start, end in pairwise(offsets)]
        if isinstance(sql_type, sql.MapType):
            entries, offsets = elements(values)
            keys, items = map(self.column, entries.flatten(), (sql_type.keyType, sql_type.valueType))
            return [dict(zip(keys[start:end], items[start:end], strict=True)) for start, end in pairwise(offsets)]
        if isinstance(sql_type, sql.StructType):
            fields = [self.column(part, field.dataType) for part, field in zip(values.flatten(), sql_type, strict=True)]
            return self.structs(sql_type.names, rows_of(fields, len(values)))
        plain: list[Any] = values.to_pylist()
        return list(map(sql_type.fromInternal, plain)) if isinstance(sql_type, sql.VariantType) else plain

    def timestamps(self, values: pa.Array, sql_type: sql.DataType) -> list[Any]:
        """Without a zone; an instant is in this process's local time, as PySpark's rows have it."""
        return list(map(sql_type.fromInternal, _through_numpy(values.view(pa.int64()))))

    def items(self, values: pa.Array, sql_type: sql.DataType) -> Any:
        """The elements of all arrays, as a sequence whose slices are the arrays."""
        return self.column(values, sql_type)

    def structs(self, names: list[str], rows: Iterable[tuple[Any, ...]]) -> list[Any]:
        structs = [tuple.__new__(sql.Row, row) for row in rows]
        for struct in structs:
            struct.__dict__["__fields__"] = names
        return structs


def _strings(values: pa.Array) -> list[Any]:
    try:
        return _through_numpy(values)
    except pa.ArrowException:  # A SQL string may hold bytes that are not UTF-8.
        return [None if raw is None else raw.decode(errors="replace") for raw in values.view(pa.binary()).to_pylist()]


def _through_numpy(values: pa.Array) -> list[Any]:
    plain: list[Any] = values.to_numpy(zero_copy_only=False).tolist()
    return plain
