"""What the JVM asks of one call, and the batches that then go both ways. PythonExchange.java is the other end."""

import json
import os
import pickle
import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import Any

import pyarrow as pa
from pyspark import SparkFiles, TaskContext
from pyspark.sql.types import DataType, StructType, YearMonthIntervalType

from glint_worker.channel import Channel
from glint_worker.sql import errors
from glint_worker.sql.arrays import check_nulls, holds

_FRAME_BYTES = 1 << 20


class Kind(IntEnum):
    """How a function takes and gives its values; the numbers are Spark Connect's."""

    PICKLED = 100
    ARROW_ROWS = 101
    PANDAS = 200
    PANDAS_GROUP = 201
    PANDAS_AGGREGATE = 202
    PANDAS_ITERATOR = 204
    PANDAS_MAP = 205
    PANDAS_COGROUP = 206
    ARROW_MAP = 207
    ARROW_GROUP = 209
    ARROW_COGROUP = 210
    ARROW_GROUP_ITERATOR = 215
    PANDAS_GROUP_ITERATOR = 216
    ARROW = 250
    ARROW_ITERATOR = 251
    ARROW_AGGREGATE = 252
    PICKLED_TABLE = 300
    ARROW_ROWS_TABLE = 301
    ARROW_TABLE = 302


@dataclass(frozen=True)
class Settings:
    zone: str
    binary_as_bytes: bool
    safe_casts: bool
    columns_by_name: bool
    integers_as_decimals: bool


@dataclass(frozen=True)
class Function:
    """A function, and where its arguments are."""

    kind: Kind
    code: Any
    type: DataType
    arguments: list[int]
    keywords: list[str]
    state: Any

    def by_position(self) -> Callable[..., Any]:
        """The function of all its arguments in order, of which the last are passed by their keywords."""
        return with_keywords(self.code, self.keywords)


def with_keywords(code: Callable[..., Any], keywords: list[str]) -> Callable[..., Any]:
    if not keywords:
        return code
    first = -len(keywords)
    return lambda *values: code(*values[:first], **dict(zip(keywords, values[first:], strict=True)))


class Job:
    def __init__(self, channel: Channel) -> None:
        self._channel = channel
        self.request: dict[str, Any] = json.loads(channel.expect())
        _enter_task(self.request["task"])
        self.settings = Settings(**self.request["settings"])
        self.input = StructType.fromJson(json.loads(self.request["input"]))
        self.output = StructType.fromJson(json.loads(self.request["output"]))
        if holds(self.input, (YearMonthIntervalType,)) or holds(self.output, (YearMonthIntervalType,)):
            raise errors.failure("UNSUPPORTED", "Python has no values for year-month intervals.")
        self.arrow_input = pa.ipc.read_schema(pa.py_buffer(channel.expect()))
        self.arrow_output = pa.ipc.read_schema(pa.py_buffer(channel.expect()))
        self.functions = [self._read_function(entry) for entry in self.request["functions"]]

    def _read_function(self, entry: dict[str, Any]) -> Function:
        own = "{}.{}".format(*sys.version_info)
        if entry["version"] != own:
            raise errors.failure(
                "PYTHON_VERSION_MISMATCH",
                f"The client has Python {entry['version']}, and the server's workers {own}. Set PYSPARK_PYTHON there.",
            )
        kind = Kind(entry["kind"])
        commands = [pickle.loads(self._channel.expect()) for _ in range(entry["commands"])]
        if kind >= Kind.PICKLED_TABLE:
            # A class, and perhaps the result of its analyze().
            code, result, state = commands[0], self.output, commands[1] if len(commands) > 1 else None
        else:
            code, result, state = _compose([function for function, _ in commands]), commands[-1][1], None
        return Function(kind, code, result, entry["arguments"], entry["keywords"], state)

    def batches(self) -> Iterator[pa.RecordBatch]:
        for frame in self._channel:
            yield pa.ipc.read_record_batch(pa.py_buffer(frame), self.arrow_input)

    def write(self, columns: Sequence[pa.Array]) -> None:
        """Sends rows, whose columns have the types of arrow_output."""
        for column, field in zip(columns, self.output, strict=True):
            check_nulls(column, field.dataType, field.nullable, field.name)
        self._send(pa.RecordBatch.from_arrays(list(columns), schema=self.arrow_output))

    def _send(self, batch: pa.RecordBatch) -> None:
        """The JVM holds a whole frame on its heap, so a large batch goes in parts."""
        if batch.num_rows > 1 and pa.ipc.get_record_batch_size(batch) > _FRAME_BYTES:
            self._send(batch.slice(0, batch.num_rows // 2))
            self._send(batch.slice(batch.num_rows // 2))
            return
        sink = pa.BufferOutputStream()
        with pa.ipc.new_stream(sink, self.arrow_output) as writer:
            writer.write_batch(batch)
        self._channel.write(memoryview(sink.getvalue()))


def _compose(functions: list[Callable[..., Any]]) -> Callable[..., Any]:
    """Each function takes the result of the one before."""
    first, *others = functions
    if not others:
        return first

    def composed(*values: Any, **named: Any) -> Any:
        result = first(*values, **named)
        for function in others:
            result = function(result)
        return result

    return composed


def _enter_task(task: dict[str, int]) -> None:
    """Fills in what TaskContext.get() and SparkFiles.get() answer, for which PySpark has no public way."""
    context = TaskContext()
    context._stageId, context._partitionId = task["stage"], task["partition"]
    context._attemptNumber, context._taskAttemptId = task["attempt"], task["serial"]
    context._cpus, context._localProperties, context._resources = 1, {}, {}
    SparkFiles._is_running_on_worker, SparkFiles._root_directory = True, os.getcwd()
