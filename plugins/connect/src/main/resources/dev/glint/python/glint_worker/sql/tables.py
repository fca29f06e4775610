"""Table functions: classes whose eval() gives rows, and whose terminate() gives more after the last input."""

import inspect
from collections.abc import Callable, Iterable, Iterator
from itertools import accumulate, islice
from typing import Any

import pyarrow as pa
from pyspark.sql.functions import SkipRestOfInputTableException
from pyspark.sql.types import StructType

from glint_worker.channel import Channel
from glint_worker.sql import errors
from glint_worker.sql.codecs import codec_of
from glint_worker.sql.decoding import Decoder, rows_of
from glint_worker.sql.encoding import Encoder, PickleEncoder
from glint_worker.sql.groups import groups_of
from glint_worker.sql.job import Function, Job, Kind, with_keywords
from glint_worker.sql.maps import write_together

_BATCH_ROWS = 1024


class _Instance:
    """One object of the user's class, from its making to its cleanup()."""

    def __init__(self, function: Function) -> None:
        self._function = function
        takes_state = function.state is not None and len(inspect.signature(function.code).parameters) > 0
        self._object = _guarded("__init__", function.code, *([function.state] if takes_state else []))
        self._eval = with_keywords(self._object.eval, function.keywords)
        self.skipping = False

    def __enter__(self) -> "_Instance":
        return self

    def __exit__(self, *failure: object) -> None:
        if hasattr(self._object, "cleanup"):
            self._object.cleanup()

    def evaluate(self, arguments: Iterable[Any]) -> Iterator[Any]:
        return iter(()) if self.skipping else self._results("eval", self._eval, arguments)

    def terminate(self) -> Iterator[Any]:
        return self._results("terminate", getattr(self._object, "terminate", lambda: None), ())

    def _results(self, name: str, method: Callable[..., Any], arguments: Iterable[Any]) -> Iterator[Any]:
        try:
            results = _guarded(name, method, *arguments)
            if results is not None and not isinstance(results, Iterable):
                message = f"{name}() must yield rows, and gave {type(results).__name__}."
                raise errors.failure("UDTF_RETURN_NOT_ITERABLE", message)
            if results is not None:
                yield from results
        except SkipRestOfInputTableException:
            self.skipping = True


def _guarded(name: str, method: Callable[..., Any], *arguments: Any) -> Any:
    try:
        return method(*arguments)
    except SkipRestOfInputTableException:
        raise
    except Exception as error:
        raise errors.failure("UDTF_EXEC_ERROR", f"The table function failed in {name}(): {error}") from error


class _Rows:
    """The conversions of a table function that takes and gives single rows."""

    def __init__(self, job: Job, schema: StructType, arrow_types: list[pa.DataType]) -> None:
        self._job = job
        self._names = schema.names
        self._columns = [(field.dataType, wanted) for field, wanted in zip(schema, arrow_types, strict=True)]
        self._decoder = Decoder(job.settings)
        self._encoder = (PickleEncoder if job.functions[0].kind == Kind.PICKLED_TABLE else Encoder)(job.settings)

    def arguments(self, batch: pa.RecordBatch) -> Iterable[tuple[Any, ...]]:
        positions = self._job.functions[0].arguments
        columns = [self._decoder.column(batch.column(i), self._job.input[i].dataType) for i in positions]
        return rows_of(columns, batch.num_rows)

    def checked(self, row: object) -> tuple[Any, ...]:
        width = len(self._columns)
        if row is None:
            return (None,) * width
        if isinstance(row, dict):
            return tuple(map(row.get, self._names))
        if not isinstance(row, (tuple, list)):
            if width == 1 and self._job.functions[0].kind == Kind.ARROW_ROWS_TABLE:
                return (row,)
            message = f"A table function must yield tuples, lists, dicts or Rows, not {type(row).__name__}."
            raise errors.failure("UDTF_INVALID_OUTPUT_ROW_TYPE", message)
        if len(row) != width:
            raise errors.failure("UDTF_RETURN_SCHEMA_MISMATCH", f"A row has {len(row)} values, and its schema {width}.")
        return tuple(row)

    def columns(self, rows: list[tuple[Any, ...]]) -> list[pa.Array]:
        return [self._encoder.column([row[i] for row in rows], *types) for i, types in enumerate(self._columns)]


def map_groups(channel: Channel) -> None:
    """Gives each group of the input to an object of its own, and streams the rows."""
    job = Job(channel)
    function = job.functions[0]
    types = job.arrow_output.types
    converter = _Rows(job, job.output, types)

    def vectors(batch: pa.RecordBatch) -> list[list[Any]]:
        table = job.request["table"]
        columns = [(batch.column(i), i == table) for i in function.arguments]
        return [[pa.RecordBatch.from_struct_array(column) if is_table else column for column, is_table in columns]]

    def results(arguments: Callable[[pa.RecordBatch], Iterable[Iterable[Any]]]) -> Iterator[Any]:
        for pieces in groups_of(job.batches()):
            with _Instance(function) as instance:
                for piece in pieces:
                    for values in () if instance.skipping else arguments(piece):
                        yield from instance.evaluate(values)
                yield from instance.terminate()

    if function.kind == Kind.ARROW_TABLE:
        codec = codec_of(function.kind, job.settings)
        write_together(job, (codec.columns(part, job.output, types, extra_allowed=False) for part in results(vectors)))
    else:
        rows = map(converter.checked, results(converter.arguments))
        while some := list(islice(rows, _BATCH_ROWS)):
            job.write(converter.columns(some))


def generate(channel: Channel) -> None:
    """For a lateral join: gives each input row an array of rows. Those of terminate() go to the last, as in Spark."""
    job = Job(channel)
    (list_type,) = job.arrow_output.types
    fields = list(list_type.value_type)
    converter = _Rows(job, job.output[0].dataType.elementType, [field.type for field in fields])

    def write(lists: list[list[tuple[Any, ...]]]) -> None:
        structs = pa.StructArray.from_arrays(converter.columns([row for rows in lists for row in rows]), fields=fields)
        job.write([pa.ListArray.from_arrays([0, *accumulate(map(len, lists))], structs, list_type)])

    lists: list[list[tuple[Any, ...]]] = []
    with _Instance(job.functions[0]) as instance:
        held = 0
        for batch in job.batches():
            for values in converter.arguments(batch):
                if max(held, len(lists)) >= _BATCH_ROWS:
                    write(lists)
                    lists, held = [], 0
                lists.append(list(map(converter.checked, instance.evaluate(values))))
                held += len(lists[-1])
        if lists:
            lists[-1].extend(map(converter.checked, instance.terminate()))
            write(lists)
