package dev.glint.sql;

import static dev.glint.sql.functions.array;
import static dev.glint.sql.functions.col;
import static dev.glint.sql.functions.desc;
import static dev.glint.sql.functions.lit;
import static dev.glint.sql.functions.max;
import static dev.glint.sql.functions.struct;
import static dev.glint.sql.functions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.rdd.Tuple5;
import dev.glint.rdd.sketch.BloomFilter;
import dev.glint.rdd.sketch.CountMinSketch;
import dev.glint.rdd.sketch.IncompatibleMergeException;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a program that comes from Spark calls, and expects to be printed. */
class PortedProgramTest extends SessionTestBase {
  @Test
  void plansAreComparedWithoutTheirNames() {
    Dataset<Row> staff = staff();
    Dataset<Row> one = staff.where("id > 1").groupBy("team").agg(sum("id").as("a")).sort("a");
    Dataset<Row> other =
        staff.select("*").filter(col("id").gt(1)).groupBy("team").agg(sum("id").as("b")).sort("b");
    assertThat(one.sameSemantics(other)).isTrue();
    assertThat(one.semanticHash()).isEqualTo(other.semanticHash());
    assertThat(session.range(3).sameSemantics(session.range(3))).isTrue();
    assertThat(session.range(3).sameSemantics(session.range(4))).isFalse();
    assertThat(staff.where("id > 1").sameSemantics(staff.where("id > 2"))).isFalse();
    assertThat(staff.sort("id").sameSemantics(staff.sort(desc("id")))).isFalse();
    assertThat(staff.sameSemantics(staff())).isFalse();
    Dataset<Row> pairs = staff.selectExpr("id AS x", "id + 1 AS y");
    assertThat(pairs.select("x", "y").sameSemantics(pairs.select("y", "x"))).isFalse();
  }

  @Test
  void rowsCompareNumbersByValue() {
    Row ints = RowFactory.create(3, 0.0, new byte[] {1}, RowFactory.create(-1));
    Row longs = RowFactory.create(3L, -0.0f, new byte[] {1}, RowFactory.create(-1L));
    assertThat(ints).isEqualTo(longs).hasSameHashCodeAs(longs);
    assertThat(RowFactory.create(0.1)).isNotEqualTo(RowFactory.create(0.1f));
    assertThat(RowFactory.create(1, "a", null).hashCode()).isEqualTo(-88931988);
  }

  /** A bean whose properties start with values. */
  public static final class Post {
    private List<String> tags = List.of("new");
    private String title = "untitled";

    public List<String> getTags() {
      return tags;
    }

    public void setTags(List<String> tags) {
      this.tags = tags;
    }

    public String getTitle() {
      return title;
    }

    public void setTitle(String title) {
      this.title = title;
    }
  }

  @Test
  void aNullLeavesAPropertyAsItWasInitialized() {
    Post post =
        session
            .sql("SELECT CAST(NULL AS ARRAY<STRING>) AS tags, string(NULL) AS title")
            .as(Encoders.bean(Post.class))
            .first();
    assertThat(post.getTags()).containsExactly("new");
    assertThat(post.getTitle()).isEqualTo("untitled");
  }

  @Test
  void aSideKeepsItsKeyAfterAJoinByName() {
    Dataset<Row> left = session.sql("SELECT * FROM VALUES (1), (2) t(id)");
    Dataset<Row> right = session.sql("SELECT * FROM VALUES (2), (3) t(id)");
    Dataset<Row> joined = left.join(right, "id", "full").withColumn("x", lit(0)).sort("id");
    assertThat(text(joined.withColumn("paired", right.col("id").isNotNull())))
        .isEqualTo("[1,0,false] [2,0,true] [3,0,true]");
    assertThat(text(joined.drop("x").select(left.col("id"), col("id"))))
        .isEqualTo("[1,1] [2,2] [null,3]");
    assertFails("UNRESOLVED_COLUMN", () -> joined.drop("x").select("x"));
  }

  @Test
  void aFilterReachesAColumnBelowDropDuplicates() {
    Dataset<Row> teams = staff().where("id > 2").select("team");
    assertThat(text(teams.distinct().where("id = 3"))).isEqualTo("[b]");
    assertThat(text(teams.dropDuplicates("team").sort(desc("id")))).isEqualTo("[null] [b]");
  }

  @Test
  void tableFunctionsStandAloneOrBesideEachRow() {
    assertThat(text(session.tvf().posexplode(array(lit(7), lit(8))))).isEqualTo("[0,7] [1,8]");
    assertThat(text(session.tvf().stack(lit(2), lit(1), lit(2), lit(3))))
        .isEqualTo("[1,2] [3,null]");
    Dataset<Row> each = session.tvf().explode(array(col("id").outer(), lit(9)));
    assertThat(text(session.range(2).lateralJoin(each).sort("id", "col")))
        .isEqualTo("[0,0] [0,9] [1,1] [1,9]");
  }

  @Test
  void tuplesOfFiveAreSelectedAndShuffled() {
    TypedColumn<Long, Long> id = col("id").as(Encoders.LONG());
    TypedColumn<Long, String> word = lit("w").as(Encoders.STRING());
    Dataset<Tuple5<Long, Long, Long, Long, String>> fives =
        session.range(1).select(id, id, id, id, word);
    assertThat(fives.rdd().distinct().collect()).containsExactly(new Tuple5<>(0L, 0L, 0L, 0L, "w"));
    TypedColumn<Long, Long> most = max("id").as(Encoders.LONG());
    assertThat(
            text(session.range(3).groupByKey(n -> 1L, Encoders.LONG()).agg(most, most, most, most)))
        .isEqualTo("(1,2,2,2,2)");
  }

  @Test
  void columnsAreNamedAsInSpark() {
    Dataset<Row> rows =
        staff()
            .select(
                lit(new long[] {1, 2}),
                lit(new String[][] {{"a", null}}),
                col("id").cast("double").cast("string"));
    assertThat(rows.columns())
        .containsExactly("ARRAY(1L, 2L)", "ARRAY(ARRAY('a', CAST(NULL AS STRING)))", "id");
    assertThat(rows.first()).hasToString("[ArraySeq(1, 2),ArraySeq(ArraySeq(a, null)),1.0]");
  }

  @Test
  void rowsAndDatasetsPrintAsInSpark() {
    Dataset<Row> rows = session.sql("SELECT struct(1 a, 2 b, 3 c) s, map('k', 1) m");
    assertThat(rows)
        .hasToString("[s: struct<a: int, b: int ... 1 more field>, m: map<string,int>]");
    assertThat(rows.first().mkString("|")).isEqualTo("[1,2,3]|Map(k -> 1)");
    assertThat(RowFactory.create(List.of(1))).hasToString("[[1]]");
    GlintSession.setActiveSession(session);
    try {
      assertThat(session.sql("SELECT TIMESTAMP '2020-01-01 01:02:03.12' t, 1.1F f").first().json())
          .isEqualTo("{\"t\":\"2020-01-01 01:02:03\",\"f\":1.100000023841858}");
    } finally {
      GlintSession.clearActiveSession();
    }
  }

  @Test
  void aSampleTakesNoMoreThanAllRows() {
    assertThatThrownBy(() -> staff().sample(1.5)).isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> staff().sample(true, -1)).isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void theCatalogTakesPatternsAndComments() {
    assertThat(session.catalog().listCatalogs("x*").count()).isZero();
    assertThat(text(session.catalog().listFunctions("default", "lpa*").select("name")))
        .isEqualTo("[lpad]");
    session.catalog().createTable("noted", "parquet", staff().schema(), "a note", Map.of());
    assertThat(session.catalog().getTable("noted").description()).isEqualTo("a note");
  }

  @Test
  void aSeedPicksTheRowsThatItPicksInSpark() {
    assertThat(text(session.range(0, 40, 1, 2).sample(0.3, 42)))
        .isEqualTo("3 7 16 18 22 23 29 35 37 39");
    assertThat(text(session.range(0, 20, 1, 2).randomSplit(new double[] {1, 1}, 7)[0]))
        .isEqualTo("0 1 6 8 10 12 13 15 17 18");
  }

  @Test
  void aComputedPropertyIsWrittenAndNeedsNoColumn() {
    Dataset<Member> members = staff().limit(2).as(Encoders.bean(Member.class));
    assertThat(text(members.map(member -> member, members.encoder()).toDF()))
        .isEqualTo("[#1,1] [#2,2]");
    Dataset<Row> nested = staff().limit(1).select(struct("id"), col("id"));
    assertThat(nested.as(Encoders.tuple(members.encoder(), Encoders.INT())).first()._1().getBadge())
        .isEqualTo("#1");
    assertThat(
            members
                .groupByKey(member -> 0, Encoders.INT())
                .reduceGroups((a, b) -> a.getId() > b.getId() ? a : b)
                .first()
                ._2()
                .getBadge())
        .isEqualTo("#2");
  }

  @Test
  void aBloomFilterMissesNothingAndIsRarelyWrong() throws IncompatibleMergeException {
    BloomFilter filter = session.range(10_000).stat().bloomFilter("id", 10_000, 0.01);
    assertThat(IntStream.range(0, 10_000)).allMatch(filter::mightContain);
    assertThat(LongStream.range(10_000, 110_000).filter(filter::mightContainLong).count())
        .isBetween(700L, 1300L);
    BloomFilter teams = staff().stat().bloomFilter("team", 10_000, 0.01);
    assertThat(teams.mightContain("c")).isFalse();
    assertThat(filter.mergeInPlace(teams).mightContain("b")).isTrue();
    assertThatThrownBy(() -> filter.mergeInPlace(BloomFilter.create(5)))
        .isInstanceOf(IncompatibleMergeException.class);
    assertThatThrownBy(() -> staff().stat().bloomFilter("score", 9, 0.1))
        .hasMessageContaining("DOUBLE");
  }

  @Test
  void aCountMinSketchIsNeverTooLow() throws IncompatibleMergeException {
    CountMinSketch counts =
        session.range(10_000).stat().countMinSketch(col("id").mod(500), 0.01, 0.99, 1);
    assertThat(List.of(counts.depth(), counts.width())).containsExactly(7, 200);
    assertThat(IntStream.range(0, 500).mapToLong(counts::estimateCount))
        .allMatch(count -> count >= 20 && count <= 120);
    CountMinSketch teams = staff().stat().countMinSketch("team", 7, 200, 1);
    assertThat(teams.estimateCount("a")).isEqualTo(2);
    assertThat(counts.mergeInPlace(teams).totalCount()).isEqualTo(10_003);
  }

  @Test
  void theInputFilesAreListedOnce(@TempDir Path folder) {
    String path = folder.resolve("staff").toString();
    staff().where("id < 4").coalesce(1).write().partitionBy("team").parquet(path);
    Dataset<Row> rows = session.read().parquet(path);
    assertThat(rows.join(rows, "id").inputFiles())
        .hasSize(2)
        .allMatch(uri -> Files.isRegularFile(Path.of(URI.create(uri))));
    assertThat(staff().inputFiles()).isEmpty();
  }

  @Test
  void badSchemaTextIsAParseException() {
    assertThatThrownBy(() -> StructType.fromDDL("a INT,")).isInstanceOf(ParseException.class);
    assertThatThrownBy(() -> DataType.fromDDL("ARRAY<")).isInstanceOf(ParseException.class);
  }

  @Test
  void computedColumnsAreNullableAsInSpark() {
    Dataset<Row> rows =
        session
            .range(1)
            .selectExpr(
                "id / 2 a",
                "id % 2 + 1 b",
                "int(string(id)) c",
                "id + 1 d",
                "coalesce(sqrt(id), 0D) e");
    assertThat(rows.schema().toDDL())
        .isEqualTo("a DOUBLE,b BIGINT,c INT,d BIGINT NOT NULL,e DOUBLE NOT NULL");
  }

  public static class Member {
    private int id;

    public int getId() {
      return id;
    }

    public void setId(int id) {
      this.id = id;
    }

    public String getBadge() {
      return "#" + id;
    }
  }
}
