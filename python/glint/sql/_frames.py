"""The way between a DataFrame and an RDD. The rows stay in the JVM and its workers."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from itertools import accumulate
from typing import Any

from pyspark.errors import PySparkTypeError, PySparkValueError
from pyspark.sql import types

from glint._driver.lineage import Node, Pipeline
from glint.rdd import RDD
from glint.sql import _rows

#: How many elements may be read to find the types of those that are None in the first.
_ROWS_FOR_INFERENCE = 100


def to_rdd(frame: Any) -> RDD[Any]:
    session = frame.sparkSession
    relation = frame._plan.plan(session.client).SerializeToString()
    streams = Node.make(session.sparkContext, "rowsOfFrame", *_identity(session), relation)
    return RDD(Pipeline(streams, partial(_rows.decode, frame.schema, frame._get_binary_as_bytes())))


def from_rdd(session: Any, rdd: RDD[Any], schema: Any, sampling_ratio: float | None, verifies: bool) -> Any:
    if rdd.context is not session.sparkContext:
        raise ValueError("The RDD belongs to another context.")
    if isinstance(schema, str):
        schema = session._parse_ddl(schema)
    if schema is None or isinstance(schema, list | tuple):
        found = _infer(session, rdd, schema, sampling_ratio)
        # Dicts and objects are read by the names that they have, and not by those that the columns are given.
        if types._need_converter(found):
            rdd = rdd.map(types._create_converter(found))
        schema = _renamed(found, schema or ())
    elif isinstance(schema, types.DataType):
        if not isinstance(schema, types.StructType):
            schema, rdd = types.StructType().add("value", schema), rdd.map(lambda value: (value,))
        if verifies:
            verify = types._make_type_verifier(schema)
            rdd = rdd.map(lambda row: verify(row) or row)
    else:
        parameters = {"arg_name": "schema", "arg_type": type(schema).__name__}
        raise PySparkTypeError(errorClass="NOT_LIST_OR_NONE_OR_STRUCT", messageParameters=parameters)

    gateway = rdd.context._gateway
    streams = rdd._pipeline.build(partial(_rows.encode, schema, gateway.call("emptyStream", schema.json())))
    return session._create_remote_dataframe(
        gateway.call("frameOfRows", *_identity(session), streams.handle, schema.json())
    )


def _identity(session: Any) -> tuple[str, str]:
    return session.client._user_id or "", session.session_id


def _infer(session: Any, rdd: RDD[Any], names: Sequence[str] | None, ratio: float | None) -> types.StructType:
    dicts_as_structs, timestamp = session.client.get_config_with_defaults(
        ("spark.sql.pyspark.inferNestedDictAsStruct.enabled", "false"), ("spark.sql.timestampType", "TIMESTAMP_LTZ")
    )

    def schema_of(row: Any) -> types.StructType:
        return types._infer_schema(
            row,
            names and list(names),
            infer_dict_as_struct=dicts_as_structs == "true",
            prefer_timestamp_ntz=timestamp == "TIMESTAMP_NTZ",
        )

    schema = schema_of(rdd.first())
    if not schema.fields:
        raise PySparkValueError(errorClass="CANNOT_INFER_EMPTY_SCHEMA", messageParameters={})
    if ratio is not None:
        return (rdd if ratio >= 0.99 else rdd.sample(False, ratio)).map(schema_of).reduce(types._merge_type)
    if not types._has_nulltype(schema):
        return schema
    for merged in accumulate(map(schema_of, rdd.take(_ROWS_FOR_INFERENCE)), types._merge_type):
        if not types._has_nulltype(merged):
            return merged
    raise PySparkValueError(errorClass="CANNOT_DETERMINE_TYPE", messageParameters={})


def _renamed(schema: types.StructType, names: Sequence[str]) -> types.StructType:
    if len(names) > len(schema):
        raise ValueError(f"There are {len(names)} names for {len(schema)} columns.")
    all_names = [*names, *schema.names[len(names) :]]
    return types.StructType(
        [types.StructField(name, field.dataType) for name, field in zip(all_names, schema, strict=True)]
    )
