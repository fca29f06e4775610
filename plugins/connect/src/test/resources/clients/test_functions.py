"""Python functions through stock PySpark. The answers are Spark's, except in the tests named test_glint_*."""

import datetime
import os
import signal
import threading
import time
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

import pandas as pd
import pyarrow as pa
import pytest
from pyspark import SparkFiles, TaskContext
from pyspark.errors import AnalysisException, PySparkException, PythonException
from pyspark.sql import Row, SparkSession, Window
from pyspark.sql import functions as F
from pyspark.sql import types as T


@pytest.fixture(scope="module")
def spark():
    session = SparkSession.builder.remote(os.environ["SPARK_REMOTE"]).create()
    session.conf.set("spark.sql.session.timeZone", "Asia/Tokyo")
    yield session
    session.stop()


@pytest.fixture(scope="module")
def df(spark):
    data = [(1, 1.0, "a"), (1, 2.0, "b"), (2, 3.0, None), (2, 5.0, "d"), (None, 10.0, "e")]
    frame = spark.createDataFrame(data, "k int, v double, s string").coalesce(1)
    frame.createOrReplaceTempView("t")
    return frame


def rows(frame):
    return sorted(map(tuple, frame.collect()), key=repr)


def result(spark, function):
    return spark.range(1).select(function("id")).first()[0]


VALUES = [
    *["true", "1Y", "1L", "1.1F", "1.25", "'é'", "x'01'", "date'1500-01-02'", "interval 1 day", "null"],
    *["timestamp'2020-07-02 03:04:05.123456'", "timestamp_ntz'2020-07-02 03:04:05'"],
    *["array(1, null)", "map('a', 1)", "array(map(1, 'b'))", "array(named_struct('a', timestamp'2020-07-02 03:04'))"],
]


@pytest.mark.parametrize("value", VALUES)
def test_every_form_gives_back_what_it_got(spark, value):
    frame = spark.range(2, numPartitions=1).selectExpr(f"if(id = 0, {value}, null) AS v")
    kind = frame.schema[0].dataType
    functions = [F.udf(lambda v: v, kind, useArrow=arrow) for arrow in (False, True)]
    functions += [F.pandas_udf(lambda v: v, kind), F.arrow_udf(lambda v: v, kind)]
    expected = rows(frame)
    assert rows(frame.select(*[function("v") for function in functions])) == [row * 4 for row in expected]
    assert rows(frame.mapInArrow(lambda batches: batches, frame.schema)) == expected
    assert rows(frame.groupBy().applyInPandas(lambda group: group, frame.schema)) == expected


@pytest.mark.parametrize(
    ("value", "kind", "expected"),
    [
        (300, "tinyint", 44),
        (2**70, "bigint", None),
        (1.0, "int", None),
        (1, "double", None),
        (True, "int", None),
        (True, "string", "true"),
        (1e10, "string", "1.0E10"),
        ([1, None], "string", "[1, null]"),
        ("a", "binary", b"a"),
        (Decimal("1.255"), "decimal(10,2)", Decimal("1.26")),
        ((1, "x"), "array<int>", [1, None]),
        ({"b": 2}, "a int, b int", Row(a=None, b=2)),
        (datetime.datetime(2020, 1, 2, 3), "date", datetime.date(2020, 1, 2)),
    ],
)
def test_a_plain_function_coerces_its_result(spark, value, kind, expected):
    assert result(spark, F.udf(lambda _: value, kind, useArrow=False)) == expected


def test_arguments_have_pysparks_classes(spark):
    frame = spark.sql("SELECT named_struct('a', array(1), 'm', map('k', x'01')) AS s, timestamp'2020-07-02 03:04' AS t")
    shown = F.pandas_udf(lambda s, t: pd.Series([f"{list(s.columns)} {s.a[0].dtype} {s.m[0]} {t[0]}"]), "string")
    assert rows(frame.select(F.udf(repr)("s"), shown("s", "t"))) == [
        ("Row(a=[1], m={'k': b'\\x01'})", "['a', 'm'] int32 {'k': b'\\x01'} 2020-07-02 03:04:00")
    ]


def test_many_batches_stay_in_step_with_their_rows(spark):
    @F.pandas_udf("long")
    def at_the_end(batches: Iterator[pd.Series]) -> Iterator[pd.Series]:
        yield from list(batches)

    double = F.udf(lambda n: 2 * n, "long")
    frame = spark.range(50_000).select("id", double(double("id")).alias("a"), at_the_end("id").alias("b"))
    assert frame.where("a = 4 * id AND b = id").count() == 50_000


def test_a_filter_spares_a_function_the_nulls_that_it_rejects(df):
    assert df.filter(F.udf(lambda k: k + 1, "int")("k") > F.col("k")).count() == 4


def test_a_result_larger_than_a_frame(spark):
    text = F.pandas_udf(lambda ids: ids.map(lambda n: str(n) * 300_000), "string")
    frame = spark.range(10, numPartitions=1).select("id", text("id").alias("text"))
    assert frame.where("text = repeat(string(id), 300000)").count() == 10


def test_registered_functions_take_named_arguments(spark):
    spark.udf.register("Digits", lambda a, b=0: 10 * a + b, "int")
    frame = spark.sql("SELECT digits(1), DIGITS(b => 1, a => 2)")
    assert (frame.columns, rows(frame)) == (["Digits(1)", "Digits(b => 1, a => 2)"], [(10, 21)])
    with pytest.raises(AnalysisException, match="DOUBLE_NAMED_ARGUMENT_REFERENCE"):
        spark.sql("SELECT digits(a => 1, a => 2)").collect()


def test_aggregates_over_groups_and_windows(df):
    @F.pandas_udf("double")
    def mean(v: pd.Series) -> float:
        return v.mean()

    @F.arrow_udf("long")
    def size(v: pa.Array) -> int:
        return len(v)

    assert rows(df.groupBy("k").agg(mean("v"))) == [(1, 1.5), (2, 4.0), (None, 10.0)]
    following = Window.orderBy("v").rowsBetween(1, 2)
    framed = df.select("v", mean("v").over(Window.partitionBy("k")), size("v").over(following)).orderBy("v")
    assert [row[1:] for row in framed.collect()] == [(1.5, 2), (1.5, 2), (4.0, 2), (4.0, 1), (10.0, 0)]


def test_a_map_may_give_more_columns_than_its_schema(df):
    def indexed(batches):
        for batch in batches:
            yield pa.RecordBatch.from_pandas(batch.to_pandas().query("v > 4"), preserve_index=True)

    assert rows(df.select("v").mapInArrow(indexed, "v double")) == [(10.0,), (5.0,)]


def test_groups_larger_than_a_batch(spark):
    def whole(key, group):
        return pd.DataFrame({"n": [len(group)], "k": [key[0]]})

    def streamed(batches: Iterator[pd.DataFrame]) -> Iterator[pd.DataFrame]:
        yield pd.DataFrame({"n": [sum(map(len, batches))]})

    groups = spark.range(35_001).groupBy(F.col("id") % 2)
    assert rows(groups.applyInPandas(whole, "k long, n long")) == [(0, 17_501), (1, 17_500)]
    assert rows(groups.applyInPandas(streamed, "n long")) == [(17_500,), (17_501,)]


def test_a_cogroup_meets_keys_of_either_side(spark, df):
    def sizes(key, left, right):
        return pa.table({"k": pa.array([key[0].as_py()], pa.int32()), "sizes": [f"{len(left)} {len(right)}"]})

    other = spark.createDataFrame([(1, "x"), (3, "y")], "k int, w string")
    paired = df.groupBy("k").cogroup(other.groupBy("k")).applyInArrow(sizes, "k int, sizes string")
    assert rows(paired) == [(1, "2 1"), (2, "2 0"), (3, "0 1"), (None, "1 0")]


def test_table_functions_alone_and_lateral(spark, df):
    @F.udtf(returnType="n int, word string")
    class Repeat:
        total = 0

        def eval(self, times, word="z"):
            self.total += times or 0
            yield from ((n, word) for n in range(times or 0))

        def terminate(self):
            yield self.total, "end"

    spark.udtf.register("repeated", Repeat)
    assert rows(Repeat(F.lit(2), word=F.lit("q"))) == [(0, "q"), (1, "q"), (2, "end")]
    lateral = spark.sql("SELECT v, n, word FROM t, LATERAL repeated(k - 1, s)")
    assert rows(lateral) == [(10.0, 2, "end"), (3.0, 0, None), (5.0, 0, "d")]
    assert rows(spark.sql("SELECT n FROM t, LATERAL repeated(1) WHERE word = 'end'")) == [(5,)]


def test_analyze_chooses_the_schema_and_the_partitions(spark, df):
    @dataclass
    class Plan(F.AnalyzeResult):
        most: int = 0

    @F.udtf
    class Largest:
        def __init__(self, plan):
            self.most, self.seen = plan.most, []

        @staticmethod
        def analyze(row, most):
            return Plan(
                T.StructType().add(f"top{most.value}", T.ArrayType(row.dataType["v"].dataType)),
                partitionBy=[F.PartitioningColumn("k")],
                orderBy=[F.OrderingColumn("v", ascending=False)],
                select=[F.SelectedColumn("-v", "negated")],
                most=most.value,
            )

        def eval(self, row, most):
            if len(self.seen) == self.most:
                raise F.SkipRestOfInputTableException
            self.seen.append(row.negated)

        def terminate(self):
            yield (self.seen,)

    spark.udtf.register("largest", Largest)
    frame = spark.sql("SELECT top1 FROM largest(TABLE(t), most => 2 - 1)")
    assert rows(frame) == [([-10.0],), ([-2.0],), ([-5.0],)]
    with pytest.raises(AnalysisException, match="INCOMPATIBLE_WITH_CALL"):
        spark.sql("SELECT * FROM largest(most => 1, row => TABLE(t) PARTITION BY s)").collect()


def test_foreach_runs_in_tasks(spark, tmp_path):
    spark.range(0, 2, 1, 2).foreach(lambda row: (tmp_path / f"{row.id}-{TaskContext.get().partitionId()}").touch())
    assert sorted(os.listdir(tmp_path)) == ["0-0", "1-1"]


def test_artifacts_reach_the_workers(spark, tmp_path):
    (tmp_path / "added_module.py").write_text("X = 7")
    (tmp_path / "note.txt").write_text("hi")
    with zipfile.ZipFile(tmp_path / "added.zip", "w") as archive:
        archive.writestr("added_package/__init__.py", "X = 8")
    spark.addArtifacts(str(tmp_path / "added_module.py"), str(tmp_path / "added.zip"), pyfile=True)
    spark.addArtifacts(str(tmp_path / "note.txt"), file=True)

    def use(_):
        with open(SparkFiles.get("note.txt")) as note:
            return f"{__import__('added_module').X} {__import__('added_package').X} {note.read()}"

    assert result(spark, F.udf(use)) == "7 8 hi"


@pytest.mark.parametrize(
    ("query", "message"),
    [
        (lambda df: df.select(F.udf(lambda k: 1 / 0)("k")), r"(?s)test_functions\.py.*ZeroDivisionError"),
        (lambda df: df.select(F.udf(lambda k: next(iter([])))("k")), "StopIteration"),
        (lambda df: df.select(F.pandas_udf(lambda v: v[:1], "double")("v")), "MISMATCH"),
        (lambda df: df.select(F.pandas_udf(lambda v: v + 0.5, "int")("v")), "truncated|safe"),
        (lambda df: df.groupBy("k").applyInPandas(lambda group: group, "k int"), "RESULT_COLUMN_NAMES_MISMATCH"),
        (lambda df: df.groupBy("k").applyInArrow(lambda group: group.select(["v"]), "v int"), "TYPES_MISMATCH"),
    ],
)
def test_faults_are_python_exceptions(df, query, message):
    with pytest.raises(PythonException, match=message):
        query(df).collect()


def test_a_null_cannot_enter_a_column_that_forbids_it(df):
    with pytest.raises(PySparkException):
        df.select("k").mapInPandas(lambda frames: frames, T.StructType().add("k", "integer", False)).collect()


def test_glint_a_crash_fails_one_query(spark):
    with pytest.raises(PySparkException, match="PYTHON_WORKER_FAILED.CRASH"):
        result(spark, F.udf(lambda _: os.kill(os.getpid(), signal.SIGKILL)))
    assert result(spark, F.udf(lambda n: n + 1, "long")) == 1


def test_glint_an_interrupt_ends_a_function_that_hangs(spark, tmp_path):
    started = tmp_path / "started"

    def interrupt():
        while not started.exists():
            time.sleep(0.01)
        spark.interruptAll()

    threading.Thread(target=interrupt, daemon=True).start()
    with pytest.raises(PySparkException, match="OPERATION_CANCELED"):
        result(spark, F.udf(lambda _: (started.touch(), time.sleep(600))))


def test_glint_a_silent_function_times_out():
    other = SparkSession.builder.remote(os.environ["SPARK_REMOTE"]).create()
    other.conf.set("spark.sql.execution.pyspark.udf.idleTimeoutSeconds", "1s")
    other.conf.set("spark.sql.execution.pyspark.udf.killOnIdleTimeout", "true")
    with pytest.raises(PySparkException, match="PYTHON_WORKER_FAILED.TIMEOUT"):
        result(other, F.udf(lambda _: time.sleep(600)))
    other.stop()


def test_glint_sessions_have_their_own_workers(spark):
    assert result(spark, F.udf(lambda _: os.environ.setdefault("OWNER", "first"))) == "first"
    other = SparkSession.builder.remote(os.environ["SPARK_REMOTE"]).create()
    assert result(other, F.udf(lambda _: os.environ.get("OWNER"))) is None
    other.stop()


def test_glint_a_clone_runs_inherited_functions_in_its_own_workers():
    original = SparkSession.builder.remote(os.environ["SPARK_REMOTE"]).create()

    @F.udtf(returnType="owner string")
    class Owner:
        def eval(self):
            yield (os.environ.get("OWNER", "nobody"),)

    @F.udtf
    class Analyzed:
        @staticmethod
        def analyze():
            return F.AnalyzeResult(T.StructType().add(os.environ.get("OWNER", "nobody"), T.IntegerType()))

        def eval(self):
            yield (1,)

    assert result(original, F.udf(lambda _: os.environ.setdefault("OWNER", "original"))) == "original"
    owner = original.udf.register("owner", lambda _: os.environ.get("OWNER", "nobody"))
    original.udtf.register("owners", Owner)
    original.udtf.register("analyzed", Analyzed)
    original.range(1).select(owner("id")).createTempView("owned")
    clone = original.cloneSession()

    def check():
        for query in ["SELECT owner(id) FROM range(1)", "SELECT owner(1)", "TABLE owned", "FROM owners()"]:
            assert rows(clone.sql(query)) == [("nobody",)]
        assert clone.sql("FROM analyzed()").columns == ["nobody"]

    check()
    original.stop()
    check()
    clone.client.release_session()
