package dev.glint.sql;

import static dev.glint.sql.functions.col;
import static dev.glint.sql.functions.lit;
import static dev.glint.sql.functions.max;
import static dev.glint.sql.functions.min;
import static dev.glint.sql.functions.spark_partition_id;
import static dev.glint.sql.functions.sum;
import static dev.glint.sql.functions.upper;
import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.rdd.CollectionAccumulator;
import dev.glint.rdd.LongAccumulator;
import dev.glint.rdd.StorageLevel;
import dev.glint.rdd.Tuple2;
import dev.glint.rdd.Tuple3;
import dev.glint.rdd.Tuple4;
import dev.glint.rdd.function.ForeachPartitionFunction;
import dev.glint.rdd.function.MapFunction;
import dev.glint.rdd.function.MapPartitionsFunction;
import dev.glint.sql.types.Metadata;
import dev.glint.sql.types.StructType;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The result of each method of a Dataset, and of its groups. */
class DatasetMethodsTest extends SessionTestBase {
  private static Dataset<Row> numbers(Integer... values) {
    return session.createDataset(Arrays.asList(values), Encoders.INT()).toDF("n");
  }

  private static String sorted(Dataset<?> rows) {
    return rows.collectAsList().stream()
        .map(String::valueOf)
        .sorted()
        .collect(Collectors.joining(" "));
  }

  @Test
  void aDatasetDescribesItself() {
    Dataset<Row> rows = session.sql("SELECT named_struct('a', 1) AS s");
    assertThat(Arrays.toString(staff().dtypes()))
        .isEqualTo("[(id,IntegerType), (team,StringType), (score,DoubleType)]");
    String top = "root\n |-- s: struct (nullable = false)\n";
    assertThat(printed(rows::printSchema))
        .isEqualTo(top + " |    |-- a: integer (nullable = false)\n\n");
    assertThat(printed(() -> rows.printSchema(1))).isEqualTo(top + "\n");
    assertThat(printed(rows::explain)).startsWith("== Physical Plan ==").doesNotContain("Logical");
    assertThat(printed(() -> rows.explain(true)))
        .contains("Logical Plan", "Physical Plan")
        .isEqualTo(printed(() -> rows.explain("extended")));
    assertThat(List.of(staff().isLocal(), session.range(1).isLocal(), rows.isStreaming()))
        .containsExactly(true, false, false);
  }

  @Test
  void show() {
    Dataset<Row> rows = session.sql("SELECT repeat(string(id), 21) AS s FROM range(2)");
    String zeros = "0".repeat(21);
    String ones = "1".repeat(21);
    assertThat(printed(rows::show)).contains("|" + "1".repeat(17) + "...|");
    assertThat(printed(() -> rows.show(1)))
        .contains("0...|", "only showing top 1 row")
        .doesNotContain("11");
    assertThat(printed(() -> rows.show(false))).contains(zeros, ones);
    assertThat(printed(() -> rows.show(1, false))).contains(zeros).doesNotContain(ones);
    assertThat(printed(() -> rows.show(2, 5)))
        .startsWith("+-----+\n|    s|\n+-----+\n|00...|\n|11...|\n+-----+\n");
    assertThat(printed(() -> rows.show(2, 0, true))).contains("-RECORD 1-", " s   | " + ones);
  }

  @Test
  void columnsAreChosenAndRenamed() {
    Dataset<Row> first = staff().limit(1);
    assertThat(text(first.alias("s").select(col("s.team")))).isEqualTo("[a]");
    assertThat(text(first.select(first.apply("score"), first.colRegex("`(id|t.*)`"))))
        .isEqualTo("[1.5,1,a]");
    Dataset<Row> reshaped = first.to(StructType.fromDDL("team STRING, id BIGINT, extra INT"));
    assertThat(reshaped.schema().simpleString() + text(reshaped))
        .isEqualTo("struct<team:string,id:bigint,extra:int>[a,1,null]");
    assertThat(text(first.withColumns(Map.of("id", lit(9), "old", col("id")))))
        .isEqualTo("[9,a,1.5,1]");
    assertThat(first.withColumnRenamed("ID", "n").withColumnRenamed("none", "x").columns())
        .containsExactly("n", "team", "score");
    assertThat(first.withColumnsRenamed(Map.of("id", "n", "score", "s")).columns())
        .containsExactly("n", "team", "s");
    Metadata unit = Metadata.fromJson("{\"unit\":\"kg\"}");
    assertThat(first.withMetadata("score", unit).schema().apply("score").metadata())
        .isEqualTo(unit);
  }

  @Test
  void typedColumnsGiveTuples() {
    Dataset<Row> first = staff().limit(1);
    TypedColumn<Row, Integer> id = col("id").as(Encoders.INT());
    TypedColumn<Row, String> team = col("team").as(Encoders.STRING());
    TypedColumn<Row, Double> score = col("score").as(Encoders.DOUBLE());
    assertThat(first.select(id).first()).isEqualTo(1);
    assertThat(first.select(id, team).first()).isEqualTo(new Tuple2<>(1, "a"));
    assertThat(first.select(id, team, score).first()).isEqualTo(new Tuple3<>(1, "a", 1.5));
    assertThat(first.select(score, team, id, team).first())
        .isEqualTo(new Tuple4<>(1.5, "a", 1, "a"));
  }

  @Test
  void rowsAreChosen() {
    Dataset<Row> rows = numbers(3, 1, 2);
    assertThat(text(rows.orderBy(col("n").desc()).offset(1))).isEqualTo("[2] [1]");
    assertThat(text(rows.zipWithIndex("at").select("at", "n"))).isEqualTo("[0,3] [1,1] [2,2]");
    assertThat(sorted(rows.union(rows).dropDuplicates())).isEqualTo("[1] [2] [3]");
    assertThat(sorted(staff().dropDuplicates(new String[] {"team"}).select("team")))
        .isEqualTo("[a] [b] [null]");
    assertThat(session.range(1000).sample(true, 3.0, 1).count()).isBetween(2800L, 3200L);
    assertThat(text(rows.sample(1.0))).isEqualTo("[3] [1] [2]");
    assertThat(text(rows.sample(false, 0.0))).isEmpty();
    Dataset<Row>[] parts = rows.randomSplit(new double[] {1, 1});
    assertThat(sorted(parts[0].unionAll(parts[1]))).isEqualTo("[1] [2] [3]");
  }

  @Test
  void rowsAreArranged() {
    Dataset<Long> ids = session.range(0, 6, 1, 2);
    assertThat(text(ids.selectExpr("-id AS n").sortWithinPartitions("n")))
        .isEqualTo("[-2] [-1] [0] [-5] [-4] [-3]");
    Column odd = col("id").mod(2);
    assertThat(ids.repartition(odd).select(odd, spark_partition_id()).distinct().count())
        .isEqualTo(2);
    assertThat(
            ids.repartitionByRange(2, col("id").desc())
                .sortWithinPartitions("id")
                .rdd()
                .glom()
                .collect())
        .containsExactly(List.of(3L, 4L, 5L), List.of(0L, 1L, 2L));
    assertThat(text(ids.repartitionByRange(col("id")).sortWithinPartitions("id")))
        .isEqualTo("0 1 2 3 4 5");
    assertThat(ids.hint("repartition", 3).rdd().getNumPartitions()).isEqualTo(3);
  }

  @Test
  void joins() {
    Dataset<Row> left = numbers(1, 2);
    Dataset<Row> right = numbers(2, 3);
    assertThat(sorted(left.join(right))).isEqualTo("[1,2] [1,3] [2,2] [2,3]");
    assertThat(sorted(left.join(right, new String[] {"n"}))).isEqualTo("[2]");
    assertThat(sorted(left.join(right, new String[] {"n"}, "full"))).isEqualTo("[1] [2] [3]");
    assertThat(sorted(left.joinWith(right, left.col("n").equalTo(right.col("n")))))
        .isEqualTo("([2],[2])");
    Dataset<Row> tenfold = session.range(1).select(col("n").outer().multiply(10).as("m"));
    assertThat(sorted(left.join(right, List.of("n"), "anti"))).isEqualTo("[1]");
    assertThat(sorted(left.lateralJoin(tenfold.where("m > 10"), "left")))
        .isEqualTo("[1,null] [2,20]");
    assertThat(sorted(left.lateralJoin(tenfold, col("m").gt(10)))).isEqualTo("[2,20]");
    assertThat(sorted(left.lateralJoin(tenfold, col("m").gt(10), "left")))
        .isEqualTo("[1,null] [2,20]");
  }

  @Test
  void setOperations() {
    Dataset<Row> left = numbers(1, 1, 1, 2, 2, null);
    Dataset<Row> right = numbers(1, 1, null, 3);
    assertThat(sorted(left.intersect(right))).isEqualTo("[1] [null]");
    assertThat(sorted(left.intersectAll(right))).isEqualTo("[1] [1] [null]");
    assertThat(sorted(left.except(right))).isEqualTo("[2]");
    assertThat(sorted(left.exceptAll(right))).isEqualTo("[1] [2] [2]");
    Dataset<Row> ab = session.sql("SELECT 1 AS a, 2 AS b");
    Dataset<Row> ca = session.sql("SELECT 3 AS c, 4 AS a");
    assertThat(text(ab.unionByName(ca.toDF("b", "a")))).isEqualTo("[1,2] [4,3]");
    assertThat(text(ab.unionByName(ca, true))).isEqualTo("[1,2,null] [4,null,3]");
    assertFails("UNRESOLVED_COLUMN_AMONG_FIELD_NAMES", () -> ab.unionByName(ca, false));
  }

  @Test
  void groups() {
    Dataset<Row> rows = staff().where("id < 4").select("team", "id");
    String byTeam = "[a,2] [b,1] [null,3]";
    assertThat(sorted(rows.cube("team").count())).isEqualTo(byTeam);
    assertThat(rows.cube(col("team"), col("id")).count().count()).isEqualTo(3 + 2 + 3 + 1);
    assertThat(
            sorted(
                rows.groupingSets(List.of(List.of(col("team")), List.of()), col("team")).count()))
        .isEqualTo(byTeam);
    assertThat(sorted(rows.rollup(col("team")).count())).isEqualTo(byTeam);
    assertThat(text(rows.agg(min("id"), max("id")))).isEqualTo("[1,3]");
    assertThat(text(rows.groupBy().pivot(upper(col("team"))).min("id"))).isEqualTo("[1,3]");
    assertThat(text(rows.agg(Map.of("id", "max")))).isEqualTo("[3]");
    RelationalGroupedDataset teams = rows.groupBy("team");
    assertThat(sorted(teams.agg(Map.of("id", "sum")))).isEqualTo("[a,3] [b,3]");
    assertThat(sorted(teams.avg("id")))
        .isEqualTo("[a,1.5] [b,3.0]")
        .isEqualTo(sorted(teams.mean()));
    assertThat(sorted(teams.min("id"))).isEqualTo("[a,1] [b,3]");
    assertThat(sorted(teams.max())).isEqualTo("[a,2] [b,3]");
    assertThat(text(rows.groupBy().pivot("team", List.of("b", "c")).sum("id")))
        .isEqualTo("[3,null]");
    assertThat(text(rows.groupBy().pivot(upper(col("team")), List.of("B", "A")).max("id")))
        .isEqualTo("[3,2]");
  }

  @Test
  void typedGroups() {
    KeyValueGroupedDataset<Long, Long> groups =
        session.range(5).groupByKey((MapFunction<Long, Long>) id -> id % 2, Encoders.LONG());
    assertThat(sorted(groups.keys())).isEqualTo("0 1");
    assertThat(sorted(groups.keyAs(Encoders.DOUBLE()).count())).isEqualTo("(0.0,3) (1.0,2)");
    assertThat(
            sorted(
                groups
                    .mapValues((MapFunction<Long, Long>) id -> id * 10, Encoders.LONG())
                    .reduceGroups(Long::sum)))
        .isEqualTo("(0,60) (1,40)");
    assertThat(
            sorted(
                groups.flatMapGroups(
                    (key, ids) -> Collections.nCopies(key.intValue() + 1, key).iterator(),
                    Encoders.LONG())))
        .isEqualTo("0 1 1");
    Column[] down = {col("id").desc()};
    Column[] up = {col("id")};
    assertThat(
            sorted(
                groups.cogroupSorted(
                    groups,
                    down,
                    up,
                    (key, ours, theirs) -> List.of(ours.next() + "-" + theirs.next()).iterator(),
                    Encoders.STRING())))
        .isEqualTo("3-1 4-0");
    TypedColumn<Long, Long> least = min("id").as(Encoders.LONG());
    TypedColumn<Long, Long> most = max("id").as(Encoders.LONG());
    TypedColumn<Long, Long> total = sum("id").as(Encoders.LONG());
    assertThat(sorted(groups.agg(least, most))).isEqualTo("(0,0,4) (1,1,3)");
    assertThat(sorted(groups.agg(least, most, total))).isEqualTo("(0,0,4,6) (1,1,3,4)");
  }

  @Test
  void rowsAndColumnsChangePlaces() {
    Dataset<Row> wide =
        session.sql("SELECT * FROM VALUES ('x', 1, 2), ('y', 3, NULL) AS t(k, a, b)");
    Column[] ids = {col("k")};
    Column[] onlyB = {col("b")};
    assertThat(sorted(wide.unpivot(ids, onlyB, "name", "value")))
        .isEqualTo("[x,b,2] [y,b,null]")
        .isEqualTo(sorted(wide.melt(ids, onlyB, "name", "value")));
    Dataset<Row> melted = wide.melt(ids, "name", "value");
    assertThat(melted.columns()).containsExactly("k", "name", "value");
    assertThat(sorted(melted)).isEqualTo("[x,a,1] [x,b,2] [y,a,3] [y,b,null]");
    assertThat(wide.transpose().columns()).containsExactly("key", "x", "y");
    assertThat(text(wide.transpose())).isEqualTo("[a,1,3] [b,2,null]");
    assertThat(text(wide.select("b", "k").transpose(col("k")))).isEqualTo("[b,2,null]");
  }

  @Test
  void functionsOfTheProgram() {
    Dataset<Long> ids = session.range(0, 4, 1, 2);
    assertThat(
            text(
                ids.mapPartitions(
                    (MapPartitionsFunction<Long, Long>) part -> List.of(part.next()).iterator(),
                    Encoders.LONG())))
        .isEqualTo("0 2");
    assertThat(text(ids.transform(rows -> rows.limit(1)))).isEqualTo("0");
    CollectionAccumulator<Long> firsts = session.context().collectionAccumulator();
    ids.foreachPartition((ForeachPartitionFunction<Long>) part -> firsts.add(part.next()));
    assertThat(firsts.value()).containsExactlyInAnyOrder(0L, 2L);
  }

  @Test
  void actions() {
    Dataset<Long> ids = session.range(1, 4);
    assertThat(ids.collect()).containsExactly(1L, 2L, 3L);
    assertThat(ids.head()).isEqualTo(1);
    assertThat(ids.head(2)).containsExactly(1L, 2L).isEqualTo(ids.take(2));
    assertThat(List.of(ids.isEmpty(), ids.where("id > 3").isEmpty())).containsExactly(false, true);
    assertThat(staff().where("id > 2").toJSON().collect())
        .containsExactly("{\"id\":3,\"team\":\"b\"}", "{\"id\":4,\"score\":4.0}");
    assertThat(text(ids.describe("id")))
        .isEqualTo("[count,3] [mean,2.0] [stddev,1.0] [min,1] [max,3]");
  }

  @Test
  @SuppressWarnings("deprecation")
  void keptRowsAreNotDrawnAgain() {
    LongAccumulator computed = session.context().longAccumulator();
    Dataset<Long> ids =
        session
            .range(2)
            .map(
                (MapFunction<Long, Long>)
                    id -> {
                      computed.add(1);
                      return id;
                    },
                Encoders.LONG());
    for (Dataset<Long> kept :
        List.of(ids.checkpoint(false), ids.localCheckpoint(), ids.localCheckpoint(true))) {
      assertThat(text(kept)).isEqualTo("0 1").isEqualTo(text(kept));
    }
    assertThat(computed.value()).isEqualTo(6);
    assertThat(text(ids.localCheckpoint(true, StorageLevel.DISK_ONLY))).isEqualTo("0 1");
    assertThat(ids.sparkSession()).isSameAs(session).isSameAs(ids.session());
    assertThat(ids.persist().storageLevel()).isEqualTo(StorageLevel.MEMORY_AND_DISK);
    assertThat(ids.unpersist().persist(StorageLevel.DISK_ONLY).storageLevel())
        .isEqualTo(StorageLevel.DISK_ONLY);
    assertThat(ids.unpersist().cache().unpersist(true).storageLevel()).isEqualTo(StorageLevel.NONE);
    ids.registerTempTable("registered");
    assertThat(text(session.read().table("registered"))).isEqualTo("[0] [1]");
  }
}
