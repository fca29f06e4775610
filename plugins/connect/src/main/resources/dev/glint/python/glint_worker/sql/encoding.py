"""The values that a function of rows gives, as Arrow columns. Spark has two sets of rules for those of a wrong type."""

import array
import datetime
import decimal
from collections.abc import Callable, Sequence
from typing import Any

import pyarrow as pa
from pyspark.sql import types as sql

from glint_worker.sql import errors
from glint_worker.sql.job import Settings

Converter = Callable[[Any], Any]

_BITS = {sql.ByteType: 8, sql.ShortType: 16, sql.IntegerType: 32, sql.LongType: 64}
_EXACT = decimal.Context(prec=200, rounding=decimal.ROUND_HALF_UP)
_PYARROW_ERRORS = (pa.ArrowInvalid, pa.ArrowTypeError, OverflowError)

# The classes that PyArrow converts just as both sets of rules would, unless it refuses a value.
_NATIVE: dict[type, type] = {
    **dict.fromkeys(_BITS, int),
    sql.BooleanType: bool,
    sql.FloatType: float,
    sql.DoubleType: float,
    sql.StringType: str,
    sql.BinaryType: bytes,
    sql.DateType: datetime.date,
}


class Encoder:
    """The rules of functions with useArrow=True: PyArrow converts or casts a value, or else fails."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings

    def column(self, values: Sequence[Any], sql_type: sql.DataType, arrow_type: pa.DataType) -> pa.Array:
        if set(map(type, values)) <= {_NATIVE.get(type(sql_type)), type(None)}:
            try:
                return pa.array(values, arrow_type)
            except (*_PYARROW_ERRORS, UnicodeError):
                pass
        converted = list(map(self.converter(sql_type), values))
        try:
            return pa.array(converted, arrow_type)
        except pa.ArrowInvalid:
            return pa.array(converted).cast(arrow_type, safe=self.settings.safe_casts)

    def converter(self, sql_type: sql.DataType) -> Converter:
        convert = self._nested(sql_type) or self.atom(sql_type)
        return lambda value: None if value is None else convert(value)

    def _nested(self, sql_type: sql.DataType) -> Converter | None:
        if isinstance(sql_type, sql.UserDefinedType):
            stored = self.converter(sql_type.sqlType())
            return lambda value: stored(sql_type.serialize(value))
        if isinstance(sql_type, sql.ArrayType):
            item = self.converter(sql_type.elementType)
            return lambda value: list(map(item, value)) if _is_sequence(value) else self.mismatch(value, sql_type)
        if isinstance(sql_type, sql.MapType):
            key, entry = self.converter(sql_type.keyType), self.converter(sql_type.valueType)
            return lambda value: (
                list({key(k): entry(v) for k, v in value.items()}.items())
                if isinstance(value, dict)
                else self.mismatch(value, sql_type)
            )
        if isinstance(sql_type, sql.StructType):
            fields = [self.converter(field.dataType) for field in sql_type]
            return lambda value: tuple([f(v) for f, v in zip(fields, _fields_of(value, sql_type.names), strict=True)])
        if isinstance(sql_type, sql.VariantType):
            return self.only(sql.VariantVal, sql_type, sql_type.toInternal)
        return None

    def only(self, classes: Any, sql_type: sql.DataType, convert: Converter) -> Converter:
        return lambda value: convert(value) if isinstance(value, classes) else self.mismatch(value, sql_type)

    def mismatch(self, value: object, sql_type: sql.DataType) -> None:
        raise errors.wrong_class(sql_type.simpleString(), value)

    def atom(self, sql_type: sql.DataType) -> Converter:
        if isinstance(sql_type, sql.StringType):
            return lambda value: str(value).lower() if isinstance(value, bool) else str(value)
        if isinstance(sql_type, sql.BinaryType):
            return self.only((bytes, bytearray), sql_type, bytes)
        if isinstance(sql_type, sql.TimestampType):
            return self.only(datetime.datetime, sql_type, self.instant)
        if isinstance(sql_type, sql.TimestampNTZType):
            return self.only(datetime.datetime, sql_type, lambda value: value.replace(tzinfo=None))
        if isinstance(sql_type, sql.DecimalType):
            classes = (decimal.Decimal, int) if self.settings.integers_as_decimals else decimal.Decimal
            return self.only(classes, sql_type, lambda value: _rounded(decimal.Decimal(value), sql_type))
        return (lambda value: None) if isinstance(sql_type, sql.NullType) else lambda value: value

    def instant(self, value: datetime.datetime) -> Any:
        return value.astimezone(datetime.timezone.utc)


class PickleEncoder(Encoder):
    """The rules of plain functions: a value of another class is NULL, an integer wraps, and all is text."""

    def converter(self, sql_type: sql.DataType) -> Converter:
        convert = super().converter(sql_type)
        return lambda value: convert(value.tolist() if type(value).__module__ == "numpy" else value)

    def mismatch(self, value: object, sql_type: sql.DataType) -> None:
        return None

    def atom(self, sql_type: sql.DataType) -> Converter:
        if type(sql_type) in _BITS:
            half = 1 << _BITS[type(sql_type)] - 1
            return lambda value: (value + half) % (2 * half) - half if _is_long(value) else None
        if isinstance(sql_type, (sql.BooleanType, sql.FloatType, sql.DoubleType)):
            return self.only(_NATIVE[type(sql_type)], sql_type, lambda value: value)
        if isinstance(sql_type, sql.StringType):
            return _text
        if isinstance(sql_type, sql.BinaryType):
            return self.only((str, bytes, bytearray), sql_type, lambda v: v.encode() if isinstance(v, str) else v)
        if isinstance(sql_type, sql.DecimalType):
            return self.only(decimal.Decimal, sql_type, lambda value: _rounded(value, sql_type))
        if sql_type.needConversion():
            internal: Converter = sql_type.toInternal
            return internal
        return super().atom(sql_type)


def _is_sequence(value: object) -> bool:
    return isinstance(value, (list, tuple, bytes, bytearray, array.array)) or type(value).__name__ == "ndarray"


def _is_long(value: object) -> bool:
    return isinstance(value, int) and not isinstance(value, bool) and -(1 << 63) <= value < 1 << 63


def _fields_of(value: Any, names: list[str]) -> Sequence[Any]:
    if isinstance(value, (tuple, list)):
        if len(value) != len(names):
            raise errors.failure("STRUCT_ARRAY_LENGTH_MISMATCH", f"{len(value)} values for {len(names)} fields.")
        return value
    if not isinstance(value, dict) and not hasattr(value, "__dict__"):
        raise errors.wrong_class("a tuple, a dict or an object for a struct", value)
    members = value if isinstance(value, dict) else vars(value)
    return [members.get(name) for name in names]


def _rounded(value: decimal.Decimal, sql_type: sql.DecimalType) -> decimal.Decimal | None:
    if value.is_nan():
        return None
    digits = sql_type.precision - sql_type.scale
    if value.is_finite() and value.copy_abs() < 10**digits:
        rounded = _EXACT.quantize(value, decimal.Decimal(1).scaleb(-sql_type.scale))
        if rounded.copy_abs() < 10**digits:
            return rounded
    raise errors.failure("NUMERIC_VALUE_OUT_OF_RANGE", f"{value} does not fit {sql_type.simpleString()}.")


def _text(value: object) -> str:
    """A value as Java prints it, since Spark makes the text in the JVM."""
    if isinstance(value, str):
        return value.encode(errors="replace").decode()
    if value is None or isinstance(value, bool):
        return "null" if value is None else str(value).lower()
    if isinstance(value, float):
        return _double_text(value)
    if isinstance(value, list):
        return f"[{', '.join(map(_text, value))}]"
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_text(key)}={_text(item)}" for key, item in value.items()) + "}"
    return str(value)


def _double_text(value: float) -> str:
    number = decimal.Decimal(float.__repr__(value))
    if not number.is_finite():
        return str(number)
    if value == 0 or 1e-3 <= abs(value) < 1e7:
        return float.__repr__(value)
    digits = "".join(map(str, number.as_tuple().digits)).rstrip("0")
    return f"{'-' if value < 0 else ''}{digits[0]}.{digits[1:] or '0'}E{number.adjusted()}"
