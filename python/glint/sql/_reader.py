"""``spark.read.json(rdd)`` and ``spark.read.csv(rdd)``, which PySpark's Spark Connect client lacks."""

import json
from typing import Any

from pyspark.sql.connect import proto
from pyspark.sql.connect.plan import LogicalPlan
from pyspark.sql.connect.readwriter import DataFrameReader
from pyspark.sql.connect.types import pyspark_types_to_proto_types
from pyspark.sql.types import StringType, StructType

from glint.errors import UnsupportedError
from glint.rdd import RDD

_FORMATS = {"csv": proto.Parse.PARSE_FORMAT_CSV, "json": proto.Parse.PARSE_FORMAT_JSON}


class Reader(DataFrameReader):  # type: ignore[misc]
    def load(self, path: Any = None, format: str | None = None, schema: Any = None, **options: Any) -> Any:
        if not isinstance(path, RDD):
            return super().load(path, format, schema, **options)
        if format not in _FORMATS:
            raise UnsupportedError(f"reading an RDD as {format}")
        if schema is not None:
            self.schema(schema)
        given = {key: value for key, value in self._options.items() if value is not None}
        parse = proto.Parse(format=_FORMATS[format], options=given)
        if self._schema:
            parse.schema.CopyFrom(pyspark_types_to_proto_types(self._columns(self._schema)))
        records = path.map(lambda record: record.decode() if isinstance(record, bytes) else str(record))
        return self._df(_Parse(self._client.createDataFrame(records, StringType(), None, False)._plan, parse))

    def _columns(self, schema: str) -> Any:
        return StructType.fromJson(json.loads(schema)) if schema.startswith("{") else self._client._parse_ddl(schema)


class _Parse(LogicalPlan):  # type: ignore[misc]
    def __init__(self, child: Any, parse: Any) -> None:
        super().__init__(child)
        self._parse = parse

    def plan(self, session: Any) -> Any:
        relation = self._create_proto_relation()
        relation.parse.CopyFrom(self._parse)
        relation.parse.input.CopyFrom(self._child.plan(session))
        return relation
