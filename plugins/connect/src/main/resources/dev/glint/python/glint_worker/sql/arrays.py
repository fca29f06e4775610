"""Checks and casts of Arrow arrays."""

import pyarrow as pa
from pyspark.sql.types import ArrayType, DataType, MapType, StructType

from glint_worker.sql import errors


def whole(values: pa.Array | pa.ChunkedArray) -> pa.Array:
    return values.combine_chunks() if isinstance(values, pa.ChunkedArray) else values


def elements(lists: pa.Array) -> tuple[pa.Array, list[int]]:
    """The elements of lists or the entries of maps, and where each row's start among those."""
    offsets = lists.offsets.to_numpy()
    return lists.values[offsets[0] : offsets[-1]], (offsets - offsets[0]).tolist()


def holds(sql_type: DataType, classes: tuple[type, ...]) -> bool:
    """Whether a type is one of some classes, or has one inside."""
    return isinstance(sql_type, classes) or any(holds(part, classes) for part, _ in _parts(sql_type))


def _parts(sql_type: DataType) -> list[tuple[DataType, bool]]:
    """The types directly inside a type, and whether each may be NULL."""
    if isinstance(sql_type, ArrayType):
        return [(sql_type.elementType, sql_type.containsNull)]
    if isinstance(sql_type, MapType):
        return [(sql_type.keyType, False), (sql_type.valueType, sql_type.valueContainsNull)]
    return [(field.dataType, field.nullable) for field in sql_type] if isinstance(sql_type, StructType) else []


def check_nulls(values: pa.Array, sql_type: DataType, nullable: bool, column: str) -> None:
    """The engine relies on what a schema promises, and Arrow does not check it."""
    if values.null_count and not nullable:
        raise errors.failure("NOT_NULL_ASSERT_VIOLATION", f"The result `{column}` has None where its type forbids it.")
    parts = _parts(sql_type)
    if not any(not may_be_null or _parts(part) for part, may_be_null in parts):
        return
    present = values.drop_null() if values.null_count else values
    children = present.flatten() if isinstance(sql_type, StructType) else [elements(present)[0]]
    if isinstance(sql_type, MapType):
        children = children[0].flatten()
    for child, (part, may_be_null) in zip(children, parts, strict=True):
        check_nulls(child, part, may_be_null, column)


def cast(values: pa.Array | pa.ChunkedArray, arrow_type: pa.DataType, safe: bool) -> pa.Array:
    array = whole(values)
    return array if array.type == arrow_type else array.cast(arrow_type, safe=safe)


def same_shape(actual: pa.DataType, expected: pa.DataType) -> bool:
    """Whether types differ only in what may be NULL, in time zones, and in the names of lists' elements."""
    if actual.id != expected.id or actual.num_fields != expected.num_fields:
        return False
    if pa.types.is_timestamp(actual):
        return bool(actual.unit == expected.unit and (actual.tz is None) == (expected.tz is None))
    if not actual.num_fields:
        return bool(actual == expected)
    fields = [(actual.field(i), expected.field(i)) for i in range(actual.num_fields)]
    return all(same_shape(a.type, b.type) and (a.name == b.name or not pa.types.is_struct(actual)) for a, b in fields)
