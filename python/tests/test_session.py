import datetime
import decimal
import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pyspark.sql
import pytest
from pyspark.errors import PySparkException
from pyspark.sql import functions as F
from pyspark.sql.connect.session import SparkSession as Client

from glint import StorageLevel, inheritable_thread_target
from glint.sql import Row, SparkSession

GLINT = Path(__file__).resolve().parents[2] / "bin/glint"


def test_there_is_one_session_on_the_one_context(spark, sc):
    assert SparkSession.builder.config("spark.sql.ansi.enabled", True).getOrCreate() is spark is SparkSession(sc)
    assert pyspark.sql.SparkSession.builder.getOrCreate() is spark
    assert spark.sparkContext is sc and isinstance(spark, SparkSession)
    spark.range(1).createOrReplaceTempView("only_here")
    assert not spark.newSession().catalog.tableExists("only_here")


def test_the_server_refuses_a_client_without_its_token(spark):
    stranger = Client(f"sc://127.0.0.1:{spark._server[0]}")
    with pytest.raises(PySparkException, match="token"):
        stranger.range(1).count()
    stranger.client.close()


def test_every_type_goes_to_a_frame_and_back(spark, sc):
    schema = (
        "b boolean, i int, l long, d double, m decimal(9,2), s string, x binary, day date, at timestamp,"
        " ntz timestamp_ntz, span interval day to second, a array<int>, p map<string,long>, n struct<u:int,v:string>"
    )
    at = datetime.datetime(2024, 7, 1, 2, 3, 4, 5)
    full = (True, 1, 2**40, 0.5, decimal.Decimal("1.25"), "潮", b"\0", at.date(), at, at, at - at.replace(day=2))
    rows = [(*full, [1, None], {"k": 2}, Row(u=1, v=None)), (None,) * 14]
    frame = spark.createDataFrame(sc.parallelize(rows), schema)
    assert frame.collect() == frame.rdd.collect() == rows
    assert frame.rdd.first().n.u == 1


def test_schemas_are_inferred_as_pyspark_infers_them(sc):
    assert sc.parallelize([(1, None), (2, "b")]).toDF(["n"]).dtypes == [("n", "bigint"), ("_2", "string")]
    assert sc.parallelize([{"b": 1, "a": [0.5]}]).toDF().collect() == [Row(a=[0.5], b=1)]
    assert sc.parallelize([Row(x=1)]).toDF().columns == ["x"]
    assert sc.range(2).toDF("int").collect() == [Row(value=0), Row(value=1)]
    assert sc.emptyRDD().toDF("a int").groupBy().count().collect() == [(0,)]
    with pytest.raises(PySparkException, match="CANNOT_DETERMINE_TYPE"):
        sc.parallelize([(None,)]).toDF()
    with pytest.raises(PySparkException, match="can not accept"):
        sc.parallelize([("one",)]).toDF("a int").collect()


def test_an_rdd_of_text_is_parsed(spark, sc):
    assert spark.read.json(sc.parallelize(['{"a": 1}', b'{"b": "x"}'])).collect() == [(1, None), (None, "x")]
    assert spark.read.csv(sc.parallelize(["1;2"]), "a int, b string", sep=";").collect() == [Row(a=1, b="2")]


def test_rdds_and_frames_mix_lazily_and_keep_their_partitions(spark, sc):
    calls = sc.accumulator(0)
    frame = sc.range(50_000, numSlices=3).map(lambda n: calls.add(1) or (n, n % 3)).toDF("n long, k long")
    assert calls.value == 0
    assert frame.where("n % 2 = 0").rdd.glom().map(len).collect() == [8333, 8334, 8333]
    assert calls.value == 50_000
    assert frame.groupBy("k").count().rdd.collectAsMap() == {0: 16_667, 1: 16_667, 2: 16_666}
    assert frame.join(frame.select("n", "n"), how="cross").limit(0).rdd.isEmpty()
    assert frame.select().rdd.count() == 50_000


def test_what_a_context_shares_reaches_frames(spark, sc, tmp_path):
    (tmp_path / "greetings.py").write_text("WORD = 'hi '")
    sc.addPyFile(tmp_path / "greetings.py")
    names, seen = sc.broadcast(["Ada", "Bo"]), sc.accumulator(0)
    frame = spark.range(2).select(F.udf(lambda n: __import__("greetings").WORD + names.value[n])("id").alias("s"))
    assert frame.persist(StorageLevel.MEMORY_ONLY).toJSON().collect() == ['{"s":"hi Ada"}', '{"s":"hi Bo"}']
    frame.foreach(lambda row: seen.add(len(row.s)))
    assert seen.value == 11
    with pytest.raises(PySparkException, match="UNSUPPORTED"):
        spark.range(1).select(F.udf(lambda n: seen.add(n))("id")).collect()


def test_a_job_group_cancels_a_query(spark, sc, tmp_path):
    slow = spark.range(1).select(F.udf(lambda _: (tmp_path / "started").touch() or time.sleep(600))("id"))
    sc.setJobGroup("a, b", None)
    query = inheritable_thread_target(slow.collect)
    sc.setJobGroup(None, None)
    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(query)
        while not (tmp_path / "started").exists() and not running.done():
            time.sleep(0.02)
        sc.cancelJobGroup("a, b")
        assert "CANCEL" in str(running.exception())


def test_the_shell_has_a_session_and_a_context():
    line = "print(spark.range(3).count() + sc.range(4).count())"
    variables = os.environ | {"PYSPARK_PYTHON": sys.executable}
    assert subprocess.check_output([GLINT, "python"], input=line, env=variables, text=True) == "7\n"


def test_the_command_gives_an_unchanged_script_a_session_after_another(program):
    script = """
        from pyspark.sql import SparkSession, functions as F
        for zone in "Asia/Tokyo", "UTC":
            with SparkSession.builder.config("spark.sql.session.timeZone", zone).getOrCreate() as spark:
                print(spark.range(1).select(F.hour(F.timestamp_seconds("id"))).rdd.first()[0])
    """
    assert program(script, GLINT, "python").communicate()[0] == "9\n0\n"
