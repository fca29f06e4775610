package dev.glint.sql;

import static dev.glint.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.glint.rdd.sketch.BloomFilter;
import dev.glint.rdd.sketch.CountMinSketch;
import dev.glint.rdd.sketch.IncompatibleMergeException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The result of each method of {@code na()} and {@code stat()}, and of the sketches. */
class NaAndStatMethodsTest extends SessionTestBase {
  private static DataFrameNaFunctions gaps() {
    return session
        .sql(
            "SELECT * FROM VALUES (NULL, 'a', double('NaN'), NULL), (1, NULL, 2D, false) AS t(i, s, d, b)")
        .na();
  }

  @Test
  void rowsWithGapsAreDropped() {
    assertThat(text(staff().na().drop(new String[] {"score"}).select("id"))).isEqualTo("[1] [4]");
    assertThat(text(gaps().drop("any"))).isEmpty();
    assertThat(text(gaps().drop(3))).isEqualTo("[1,null,2.0,false]");
    assertThat(text(gaps().drop("all", new String[] {"i", "d"}))).isEqualTo("[1,null,2.0,false]");
    assertThat(text(gaps().drop("any", new String[] {"i", "s"}))).isEmpty();
  }

  @Test
  void gapsAreFilledInColumnsOfTheValuesType() {
    assertThat(text(gaps().fill(7.5))).isEqualTo("[7,a,7.5,null] [1,null,2.0,false]");
    assertThat(text(gaps().fill(true))).isEqualTo("[null,a,NaN,true] [1,null,2.0,false]");
    assertThat(text(gaps().fill(7L, new String[] {"i", "s"})))
        .isEqualTo("[7,a,NaN,null] [1,null,2.0,false]");
    assertThat(text(gaps().fill(7.5, new String[] {"d"})))
        .isEqualTo("[null,a,7.5,null] [1,null,2.0,false]");
    assertThat(text(gaps().fill("x", new String[] {"i", "s"})))
        .isEqualTo("[null,a,NaN,null] [1,x,2.0,false]");
    assertThat(text(gaps().fill(true, new String[] {"i"})))
        .isEqualTo("[null,a,NaN,null] [1,null,2.0,false]");
    assertThat(text(gaps().fill(Map.of("i", 5, "s", "x", "b", true))))
        .isEqualTo("[5,a,NaN,true] [1,x,2.0,false]");
    assertThat(text(gaps().replace(new String[] {"i", "d"}, Map.of(1.0, 10.0, 2.0, 20.0))))
        .isEqualTo("[null,a,NaN,null] [10,null,20.0,false]");
  }

  @Test
  void statistics() {
    DataFrameStatFunctions line = session.range(3).selectExpr("id AS x", "id * -2 AS y").stat();
    assertThat(line.cov("x", "y")).isCloseTo(-2, within(1e-12));
    assertThat(line.corr("x", "y", "pearson")).isCloseTo(-1, within(1e-12));
    assertThat(line.approxQuantile(new String[] {"x", "y"}, new double[] {0, 0.5}, 0))
        .isDeepEqualTo(new double[][] {{0, 1}, {-4, -2}});
    assertThat(text(line.sampleBy(col("x").plus(1), Map.of(2L, 1.0), 1))).isEqualTo("[1,-2]");
    BloomFilter xs = line.bloomFilter(col("x"), 10, 0.001);
    assertThat(List.<Object>of(0L, 2L, 3L)).filteredOn(xs::mightContain).containsExactly(0L, 2L);
    assertThat(line.countMinSketch(col("x").mod(2), 4, 100, 1).estimateCount(0L)).isEqualTo(2);
    Dataset<Row> table = staff().selectExpr("team", "id % 2 AS odd").stat().crosstab("team", "odd");
    assertThat(table.columns()).containsExactly("team_odd", "0", "1");
    assertThat(text(table.orderBy("team_odd"))).isEqualTo("[a,1,1] [b,0,1] [null,1,0]");
    assertThat(staff().stat().freqItems(new String[] {"id"}).first().<Integer>getList(0))
        .containsExactlyInAnyOrder(1, 2, 3, 4);
  }

  @Test
  void bloomFilters() throws IncompatibleMergeException {
    BloomFilter teams = staff().stat().bloomFilter("team", 10, 4096L);
    assertThat(
            List.of(
                teams.mightContainString("a"),
                teams.mightContainBinary(new byte[] {'b'}),
                teams.mightContainString("c")))
        .containsExactly(true, true, false);
    BloomFilter ids = staff().stat().bloomFilter(col("id"), 10, 4096L);
    assertThat(ids.bitSize()).isEqualTo(4096);
    assertThat(ids.cardinality()).isBetween(4L, 4096L);
    assertThat(ids.expectedFpp()).isLessThan(1e-6);
    ids.putLong(9);
    ids.putString("a");
    ids.putBinary(new byte[] {'c'});
    assertThat(List.<Object>of(1, 9L, "a", "c")).allMatch(ids::mightContain);
    BloomFilter common = ids.intersectInPlace(teams);
    assertThat(List.<Object>of(1, "a", "b", "c"))
        .filteredOn(common::mightContain)
        .containsExactly("a");
  }

  @Test
  void countMinSketches() {
    CountMinSketch counts = staff().where("id < 4").stat().countMinSketch("team", 0.001, 0.99, 1);
    assertThat(new double[] {counts.relativeError(), counts.confidence()})
        .containsExactly(new double[] {0.001, 0.99}, within(0.003));
    counts.addLong(7);
    counts.addLong(7, 10);
    counts.addString("a");
    counts.addString("b", 20);
    counts.addBinary(new byte[] {'c'});
    counts.addBinary(new byte[] {'c'}, 30);
    assertThat(List.<Object>of(7L, "a", "b", "c", "d"))
        .extracting(counts::estimateCount)
        .containsExactly(11L, 3L, 21L, 31L, 0L);
  }
}
