"""Asks a table function's analyze() what it gives for some arguments."""

import json
from typing import Any

from pyspark import cloudpickle
from pyspark.sql.functions import AnalyzeArgument, AnalyzeResult
from pyspark.sql.types import StructType

from glint_worker.channel import Channel
from glint_worker.sql import errors
from glint_worker.sql.decoding import Decoder
from glint_worker.sql.job import Job, with_keywords


def analyze(channel: Channel) -> None:
    """The input is one row, with the values of constant arguments. The answer is JSON, and the pickled result."""
    job = Job(channel)
    function = job.functions[0]
    table, constants = job.request["table"], job.request["constants"]
    row = next(job.batches())
    decoder = Decoder(job.settings)
    arguments = [
        AnalyzeArgument(
            dataType=field.dataType,
            value=decoder.column(row.column(i), field.dataType)[0],
            isTable=i == table,
            isConstantExpression=constants[i],
        )
        for i, field in enumerate(job.input)
    ]
    result = with_keywords(function.code.analyze, function.keywords)(*arguments)
    if not isinstance(result, AnalyzeResult):
        raise errors.wrong_class("an AnalyzeResult from analyze()", result)
    if not isinstance(result.schema, StructType):
        raise errors.wrong_class("a StructType as the schema of an AnalyzeResult", result.schema)
    channel.write(json.dumps(_describe(result)).encode())
    channel.write(cloudpickle.dumps(result))


def _describe(result: AnalyzeResult) -> dict[str, Any]:
    return {
        "schema": result.schema.json(),
        "singlePartition": bool(result.withSinglePartition),
        "partitionBy": [{"text": column.name} for column in result.partitionBy],
        "orderBy": [
            {
                "text": column.name,
                "ascending": bool(column.ascending),
                "nullsFirst": bool(
                    column.ascending if column.overrideNullsFirst is None else column.overrideNullsFirst
                ),
            }
            for column in result.orderBy
        ],
        "select": [{"text": column.name, "alias": column.alias} for column in result.select],
    }
