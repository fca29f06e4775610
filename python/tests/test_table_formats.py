import random
import subprocess
import time
from pathlib import Path

import pytest
from pyspark.sql import functions as F

PROJECT = Path(__file__).resolve().parents[2]


def test_the_shared_script(spark, tmp_path):
    session = spark.newSession()
    script = (PROJECT / "plugins/src/test/table-formats.sql").read_text().replace("${root}", str(tmp_path))
    results = [session.sql(statement).collect() for statement in script.split(";\n")[:-1]]
    assert results[-1][0][0] == 1491


@pytest.mark.parametrize("name", ["delta", "iceberg"])
def test_frames_are_written_merged_and_read(spark, tmp_path, name):
    path = str(tmp_path / "t")
    spark.createDataFrame([(1, "a")], "id int, k string").write.format(name).partitionBy("k").save(path)
    spark.createDataFrame([(2, "b")], "id int, k string").write.format(name).mode("append").save(path)
    source = spark.createDataFrame([(2, "c"), (3, "d")], "id int, k string").alias("s")
    spark.sql(f"CREATE TABLE {name}_target USING {name} LOCATION '{path}'")
    merge = source.mergeInto(f"{name}_target", F.expr(f"{name}_target.id = s.id"))
    merge.whenMatched().updateAll().whenNotMatched().insertAll().merge()
    spark.sql(f"DROP TABLE {name}_target")
    assert sorted(spark.read.format(name).load(path).collect()) == [(1, "a"), (2, "c"), (3, "d")]


@pytest.mark.parametrize("name", ["delta", "iceberg"])
def test_a_killed_writer_leaves_the_old_or_the_new_snapshot(spark, tmp_path, name):
    table = f"{name}.`{tmp_path}/t`"
    spark.sql(
        f"CREATE TABLE {table} PARTITIONED BY (k) TBLPROPERTIES (delta.checkpointInterval = 2)"
        " AS SELECT id, id % 4 AS k, 0 AS n FROM range(400)"
    )
    step = f"UPDATE {table} SET n = n + 1"
    script = tmp_path / "writer.sql"
    script.write_text(f"{step}; SELECT 'committed';\n" * 1000)
    moments = random.Random(name)
    steps = 0
    for _ in range(4):
        command = [PROJECT / "bin/glint", "sql", "--warehouse", ":memory:", "--format", "json", "-f", script]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as writer:
            acknowledged = (line for line in writer.stdout if "committed" in line)
            try:
                for _ in range(3):
                    started = time.monotonic()
                    next(acknowledged)
                # The moment is a share of the last step's time, so that it can fall in any phase on any machine.
                time.sleep(moments.random() * (time.monotonic() - started))
            finally:
                writer.kill()
            steps += 3 + len(list(acknowledged))

        [(n, rows, ids)] = spark.sql(f"SELECT n, count(*), count(DISTINCT id) FROM {table} GROUP BY n").collect()
        assert n in (steps, steps + 1) and rows == ids == 400
        spark.sql(step)
        steps = n + 1
