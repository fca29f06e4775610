"""Arrow columns to and from pandas. An instant is shown in the session's time zone, without that zone."""

import datetime
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
from pyspark.sql import types as sql

from glint_worker.sql import arrays, errors
from glint_worker.sql.decoding import Decoder
from glint_worker.sql.encoding import Converter, Encoder
from glint_worker.sql.job import Settings

# Inside other types, PyArrow's own conversion of these is not PySpark's.
_SPECIAL = (sql.TimestampType, sql.TimestampNTZType, sql.MapType, sql.VariantType, sql.UserDefinedType)
_TIMESTAMPS = (sql.TimestampType, sql.TimestampNTZType)


class PandasCodec:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings

    def series(self, values: pa.Array, sql_type: sql.DataType, name: str | None = None) -> pd.Series:
        return pd.Series(self.values(values, sql_type), name=name, copy=False)

    def frame(self, columns: Sequence[pa.Array], schema: sql.StructType, rows: int) -> pd.DataFrame:
        parts = {i: self.values(column, schema[i].dataType) for i, column in enumerate(columns)}
        frame = pd.DataFrame(parts, index=pd.RangeIndex(rows), copy=False)
        frame.columns = schema.names
        return frame

    def values(self, values: pa.Array, sql_type: sql.DataType) -> Any:
        """A column as an array that is the user's to change."""
        if isinstance(sql_type, (*_TIMESTAMPS, sql.DayTimeIntervalType)):
            times = values.to_pandas(coerce_temporal_nanoseconds=True)
            return (times.dt.tz_localize(None) if isinstance(sql_type, sql.TimestampType) else times).array.copy()
        if arrays.holds(sql_type, _SPECIAL):
            objects = _NestedDecoder(self).column(values, sql_type)
            return np.fromiter(objects, object, len(objects))
        if isinstance(sql_type, (sql.IntegralType, sql.FloatType, sql.DoubleType, sql.StringType, sql.BooleanType)):
            return values.to_numpy(zero_copy_only=False, writable=True)
        return values.to_pandas(date_as_object=True).to_numpy()

    def argument(self, values: pa.Array, field: sql.StructField) -> pd.Series | pd.DataFrame:
        if isinstance(field.dataType, sql.StructType):
            return self.frame(values.flatten(), field.dataType, len(values))
        return self.series(values, field.dataType, field.name)

    def result(self, result: Any, sql_type: sql.DataType, arrow_type: pa.DataType) -> pa.Array:
        """What a scalar function gives: a Series, or a DataFrame for a struct."""
        if isinstance(sql_type, sql.StructType):
            if not isinstance(result, pd.DataFrame):
                raise errors.wrong_class("a pandas.DataFrame", result)
            if not len(sql_type):
                return pa.array([{}] * len(result), arrow_type)
            fields = self.columns(result, sql_type, [field.type for field in arrow_type], extra_allowed=True)
            return pa.StructArray.from_arrays(fields, fields=list(arrow_type))
        if not isinstance(result, pd.Series):
            raise errors.wrong_class("a pandas.Series", result)
        return self.array(result, sql_type, arrow_type)

    def columns(
        self, frame: Any, schema: sql.StructType, arrow_types: list[pa.DataType], extra_allowed: bool
    ) -> list[pa.Array]:
        """The columns of a DataFrame, by name if it has names, and else by position."""
        if not isinstance(frame, pd.DataFrame):
            raise errors.wrong_class("a pandas.DataFrame", frame)
        labels = list(frame.columns)
        if not labels and not len(frame):
            return [pa.array([], arrow_type) for arrow_type in arrow_types]
        if self.settings.columns_by_name and any(isinstance(label, str) for label in labels):
            if not set(schema.names) <= set(labels) or not (extra_allowed or set(labels) <= set(schema.names)):
                raise errors.wrong_names(schema.names, labels)
            series = [frame[name] for name in schema.names]
        elif len(labels) == len(schema) or (extra_allowed and len(labels) > len(schema)):
            series = [frame.iloc[:, i] for i in range(len(schema))]
        else:
            raise errors.wrong_width(len(schema), len(labels))
        return [self.array(*column) for column in zip(series, (f.dataType for f in schema), arrow_types, strict=True)]

    def array(self, series: pd.Series, sql_type: sql.DataType, arrow_type: pa.DataType) -> pa.Array:
        if isinstance(series.dtype, pd.CategoricalDtype):
            series = series.astype(object)
        if series.dtype.kind == "M":
            if isinstance(sql_type, sql.TimestampType) and series.dt.tz is None:
                series = series.dt.tz_localize(self.settings.zone, ambiguous=False)
        elif series.dtype == object and arrays.holds(sql_type, (*_SPECIAL, sql.StructType)):
            return pa.array(list(map(_NestedEncoder(self.settings).converter(sql_type), series)), arrow_type)
        if isinstance(sql_type, sql.DecimalType) and series.dtype.kind in "iu" and self.settings.integers_as_decimals:
            series = series.astype(object)
        safe = self.settings.safe_casts
        try:
            return arrays.whole(pa.Array.from_pandas(series, type=arrow_type, safe=safe))
        except pa.ArrowInvalid:
            return arrays.cast(pa.Array.from_pandas(series), arrow_type, safe)

    def scalars(self, values: list[Any], sql_type: sql.DataType, arrow_type: pa.DataType) -> pa.Array:
        """What an aggregate gives for each group."""
        return self.array(pd.Series(np.fromiter(values, object, len(values)), dtype=object), sql_type, arrow_type)


class _NestedDecoder(Decoder):
    """Arrays are NumPy's, and structs are dicts."""

    def __init__(self, codec: PandasCodec) -> None:
        super().__init__(codec.settings)
        self.codec = codec

    def timestamps(self, values: pa.Array, sql_type: sql.DataType) -> list[Any]:
        return list(self.codec.values(values, sql_type))

    def items(self, values: pa.Array, sql_type: sql.DataType) -> Any:
        return np.asarray(self.codec.values(values, sql_type), object if isinstance(sql_type, _TIMESTAMPS) else None)

    def structs(self, names: list[str], rows: Iterable[tuple[Any, ...]]) -> list[Any]:
        return [dict(zip(names, row, strict=True)) for row in rows]


class _NestedEncoder(Encoder):
    """Also takes pandas' marks of a missing value."""

    def converter(self, sql_type: sql.DataType) -> Converter:
        convert = super().converter(sql_type)
        return lambda value: None if pd.api.types.is_scalar(value) and pd.isna(value) else convert(value)

    def atom(self, sql_type: sql.DataType) -> Converter:
        if not isinstance(sql_type, _TIMESTAMPS):
            return lambda value: value
        convert = super().atom(sql_type)
        return lambda value: convert(pd.Timestamp(value) if isinstance(value, np.datetime64) else value)

    def instant(self, value: datetime.datetime) -> Any:
        return value if value.tzinfo else pd.Timestamp(value).tz_localize(self.settings.zone, ambiguous=False)
