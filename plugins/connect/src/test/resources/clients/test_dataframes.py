"""Stock PySpark against the server at $SPARK_REMOTE."""

import datetime as dt
import threading
import time
from decimal import Decimal

import pandas as pd
import pytest
from pyspark import StorageLevel
from pyspark.errors import AnalysisException, ArithmeticException, DateTimeException, ParseException, PySparkException
from pyspark.sql import Observation, Row, SparkSession, Window
from pyspark.sql import functions as F
from pyspark.sql import types as T


@pytest.fixture(scope="module")
def spark():
    session = SparkSession.builder.appName("test").config("spark.sql.warehouse.dir", "elsewhere").getOrCreate()
    yield session
    session.stop()


@pytest.fixture
def sales(spark):
    return spark.createDataFrame([(1, "a", 10), (2, "b", None), (3, "a", 30)], "id int, shop string, n int")


def rows(frame):
    return sorted((tuple(row) for row in frame.collect()), key=repr)


def test_every_type_comes_back(spark):
    schema = """b boolean, t tinyint, s smallint, i int, l long, f float, d double, n decimal(30,2), x string, y binary,
        day date, at timestamp, wall timestamp_ntz, gap interval day to second, a array<int>, m map<string,int>,
        r struct<p: int, q: array<string>>, v void"""
    moment = dt.datetime(1999, 12, 31, 23, 59, 59, 5)
    full = (
        True,
        1,
        2,
        3,
        4,
        1.5,
        2.5,
        Decimal("1.25"),
        "\u00e9",
        b"\x00",
        moment.date(),
        moment,
        moment,
        dt.timedelta(1, 2),
        [1, None],
        {"k": None},
        Row(p=1, q=["z"]),
        None,
    )
    data = [full, (None,) * len(full)]
    assert [tuple(row) for row in spark.createDataFrame(data, schema).collect()] == data
    assert spark.createDataFrame([], schema).collect() == []
    plain = (*full[:12], full[13], full[14])
    assert tuple(spark.range(1).select(*map(F.lit, plain)).first()) == plain
    assert spark.range(1).select(F.lit(dt.time(1, 2, 3))).first()[0] == dt.time(1, 2, 3)
    assert spark.sql("""SELECT parse_json('{"a": 1}')""").first()[0].toPython() == {"a": 1}


def test_a_schema_keeps_its_nullability_metadata_and_namesakes(spark):
    twins = T.StructType([T.StructField("x", T.IntegerType()), T.StructField("x", T.StringType())])
    schema = T.StructType([T.StructField("k", T.LongType(), False, {"note": "key"}), T.StructField("k", twins)])
    frame = spark.createDataFrame([(1, (2, "c"))], schema)
    assert frame.select("*").schema == schema
    assert rows(frame) == [(1, (2, "c"))]


def test_large_frames_go_both_ways(spark):
    sent = pd.DataFrame({"n": range(400_000), "text": [f"row {n}" for n in range(400_000)]})
    frame = spark.createDataFrame(sent)
    pd.testing.assert_frame_equal(frame.toPandas(), sent)
    assert next(iter(frame.toLocalIterator())) == Row(n=0, text="row 0")


def test_joins_windows_and_groups(sales):
    best = sales.groupBy("shop").agg(F.max("n").alias("n"))
    assert rows(sales.join(best, sales.n == best.n).select(sales.id, best.shop)) == [(3, "a")]
    before = F.lag("n", 1, -1).over(Window.partitionBy("shop").orderBy("id"))
    running = F.sum("n").over(Window.orderBy("id").rowsBetween(-1, 0))
    assert rows(sales.select("id", before, running)) == [(1, -1, 10), (2, -1, 10), (3, 10, 30)]
    assert rows(sales.groupBy().pivot("shop").count()) == [(2, 1)]
    assert rows(sales.rollup("shop").sum("n")) == [("a", 40), ("b", None), (None, 40)]
    assert rows(sales.select(sales.colRegex("`i.`")).where(~F.col("id").isin(1, 2))) == [(3,)]
    assert sum(part.count() for part in sales.randomSplit([1.0, 1.0], 7)) == 3


def test_subqueries(spark, sales):
    larger = sales.alias("other").where(F.col("other.n") > F.col("own.n").outer())
    assert rows(sales.alias("own").where(larger.exists()).select("id")) == [(1,)]
    assert rows(sales.where(F.col("n") == sales.agg(F.max("n")).scalar()).select("id")) == [(3,)]
    doubled = spark.range(1).select((F.col("n").outer() * 2).alias("twice"))
    assert rows(sales.lateralJoin(doubled).select("twice")) == [(20,), (60,), (None,)]
    assert rows(spark.sql("SELECT count(*) FROM {s} WHERE id > :least", {"least": 1}, s=sales)) == [(2,)]


def test_tables(spark, sales):
    sales.writeTo("stock").partitionedBy("shop").create()
    spark.sql("INSERT INTO stock SELECT id + 10, n, shop FROM {s} WHERE id = 2", s=sales)
    change = spark.createDataFrame([(1, "a", 11), (4, "c", 40)], sales.schema).alias("new")
    (
        change.mergeInto("stock", F.expr("stock.id = new.id"))
        .whenMatched()
        .update({"n": F.col("new.n")})
        .whenNotMatched()
        .insertAll()
        .whenNotMatchedBySource(F.col("n").isNull())
        .delete()
        .merge()
    )
    assert rows(spark.table("stock").select("id", "n")) == [(1, 11), (3, 30), (4, 40)]
    assert [c.name for c in spark.catalog.listColumns("stock") if c.isPartition] == ["shop"]
    assert spark.catalog.getTable("stock").tableType == "MANAGED"
    spark.sql("DROP TABLE stock")
    assert not spark.catalog.tableExists("stock")


def test_buckets_and_collations(spark, sales):
    folded = sales.withColumn("shop", F.collate("shop", "UTF8_LCASE"))
    assert folded.schema["shop"].dataType == T.StringType("UTF8_LCASE")
    assert spark.createDataFrame([(1, "A", 1)], folded.schema).where("shop = 'a'").count() == 1
    sales.write.bucketBy(2, "id").sortBy("n").saveAsTable("buckets")
    assert "INTO 2 BUCKETS" in spark.sql("SHOW CREATE TABLE buckets").first()[0]


def test_files(spark, sales, tmp_path):
    path = str(tmp_path / "sales")
    seen = Observation()
    sales.observe(seen, F.count("n").alias("n"), F.collect_set("shop").alias("shops")).write.json(path)
    assert (seen.get["n"], sorted(seen.get["shops"])) == (2, ["a", "b"])
    back = spark.read.schema(sales.schema).json(path)
    assert rows(back) == rows(sales)
    assert back.inputFiles()[0].startswith("file:")


def test_kept_rows(spark):
    drawn = spark.range(3).select(F.expr("uuid()").alias("u"))
    kept = drawn.localCheckpoint()
    assert rows(kept) == rows(kept.select(kept.u))
    drawn.persist(StorageLevel.DISK_ONLY)
    assert drawn.storageLevel == StorageLevel.DISK_ONLY
    assert "Cached" in drawn.distinct()._explain_string()
    assert not drawn.unpersist().storageLevel.useDisk


def test_a_view_reads_the_cache_of_its_frame(spark):
    frame = spark.sql("SELECT 1 AS n")
    frame.createOrReplaceTempView("cached")
    frame.cache()
    assert spark.catalog.isCached("cached")


def test_what_notebooks_show(spark):
    spark.conf.set("spark.sql.repl.eagerEval.enabled", True)
    html = spark.sql("SELECT '<b>' AS tag")._repr_html_()
    spark.conf.unset("spark.sql.repl.eagerEval.enabled")
    assert html == "<table border='1'>\n<tr><th>tag</th></tr>\n<tr><td>&lt;b&gt;</td></tr>\n</table>\n"


def test_errors(spark, sales):
    with pytest.raises(AnalysisException) as missing:
        sales.select("shp").collect()
    assert (missing.value.getSqlState(), missing.value.getMessageParameters()["objectName"]) == ("42703", "`shp`")
    with pytest.raises(AnalysisException, match="CANNOT_RESOLVE_DATAFRAME_COLUMN"):
        sales.select(spark.range(1).id).collect()
    with pytest.raises(DateTimeException, match="CAST_INVALID_INPUT"):
        sales.select(sales.shop.cast("date")).collect()
    with pytest.raises(ParseException):
        spark.sql("SELEC 1")
    with pytest.raises(ArithmeticException, match="DIVIDE_BY_ZERO"):
        sales.select(F.col("id") / 0).collect()
    with pytest.raises(AnalysisException, match="does not support streaming"):
        spark.readStream.format("rate").load().printSchema()
    with pytest.raises(PySparkException, match="SQL_CONF_NOT_FOUND"):
        spark.conf.get("no.such.key")


def test_an_interrupt(spark):
    failures = []

    def run():
        spark.addTag("slow")
        with pytest.raises(PySparkException) as raised:
            spark.range(1 << 50).agg(F.max(F.xxhash64("id"))).collect()
        failures.append(raised.value.getCondition())

    thread = threading.Thread(target=run, daemon=True)
    thread.start()
    while thread.is_alive() and not spark.interruptTag("slow"):
        time.sleep(0.05)
    thread.join()
    assert failures == ["OPERATION_CANCELED"]
