package dev.glint.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.core.access.Internals;
import dev.glint.core.lineage.Determinism;
import dev.glint.rdd.RDD;
import dev.glint.sql.Dataset;
import dev.glint.sql.GlintSession;
import dev.glint.sql.Row;
import dev.glint.sql.functions;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.udf.UDF0;
import dev.glint.sql.udf.UDF1;
import java.sql.SQLRecoverableException;
import java.util.Iterator;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Queries whose tasks run again. The other database is Glint itself, behind its driver. */
class RetriedQueryTest {
  private final GlintSession session = GlintSession.builder().master("local").getOrCreate();
  private final AtomicBoolean struck = new AtomicBoolean();

  @AfterEach
  void stop() {
    session.stop();
  }

  private Dataset<Row> idsInVaryingOrder() {
    return session
        .read()
        .format("jdbc")
        .option("url", "jdbc:glint:")
        .option("query", "SELECT id FROM range(10000) ORDER BY rand()")
        .load();
  }

  private RDD<Long> losingOutputAtSecondReducer(Dataset<Row> shuffled) {
    RDD<Long> ids = shuffled.rdd().map(row -> row.getLong(0));
    return ids.mapPartitionsWithIndex(
        (index, part) -> {
          if (index == 1 && !struck.getAndSet(true)) {
            Internals.freeShuffle(ids);
          }
          return part;
        });
  }

  private static void assertHasEachIdOnce(RDD<Long> ids) {
    assertThat(ids.collect().stream().sorted())
        .isEqualTo(LongStream.range(0, 10_000).boxed().toList());
  }

  @Test
  void rowsDealtInTurnAreNeitherLostNorRepeated() {
    assertThatThrownBy(losingOutputAtSecondReducer(idsInVaryingOrder().repartition(4))::collect)
        .hasMessageContaining("indeterminate");
    struck.set(false);
    assertHasEachIdOnce(
        losingOutputAtSecondReducer(idsInVaryingOrder().repartition(4)).repartition(2));
  }

  @Test
  void rowsDealtByKeyOrInAFixedOrderAreRecoveredInMidJob() {
    assertHasEachIdOnce(
        losingOutputAtSecondReducer(idsInVaryingOrder().repartition(4, functions.col("id"))));
    struck.set(false);
    assertHasEachIdOnce(losingOutputAtSecondReducer(session.range(10_000).toDF().repartition(4)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      SELECT rand() FROM range(9)                              | DETERMINATE
      SELECT id + 1 FROM other WHERE id > 3                    | UNORDERED
      SELECT id % 3, first(id) FROM range(0, 9, 1, 2) GROUP BY 1 | UNORDERED
      SELECT id % 3, sum(id) FROM other GROUP BY 1             | UNORDERED
      SELECT id % 3, first(id) FROM other GROUP BY 1           | INDETERMINATE
      SELECT monotonically_increasing_id() FROM other          | INDETERMINATE
      SELECT id FROM other TABLESAMPLE (50 PERCENT)            | INDETERMINATE
      SELECT id FROM other LIMIT 5                             | INDETERMINATE
      SELECT row_number() OVER (ORDER BY id % 2) FROM other    | INDETERMINATE
      SELECT clock() FROM range(9)                             | INDETERMINATE
      """)
  void aQueryDeclaresWhatASecondRunRepeats(String sql, Determinism expected) {
    idsInVaryingOrder().createOrReplaceTempView("other");
    session
        .udf()
        .register(
            "clock",
            functions.udf((UDF0<Long>) System::nanoTime, DataTypes.LongType).asNondeterministic());
    assertThat(Internals.node(session.sql(sql).rdd()).determinism()).isEqualTo(expected);
  }

  @Test
  void aStreamedResultGoesOnAfterADroppedConnection() {
    UDF1<Long, Long> remote =
        id -> {
          if (id == 2_000_000 && !struck.getAndSet(true)) {
            throw new SQLRecoverableException("The connection was dropped.");
          }
          return id;
        };
    session.udf().register("remote", remote, DataTypes.LongType);
    long next = 0;
    for (Iterator<Row> rows =
            session.sql("SELECT remote(id) FROM range(0, 2100000, 1, 1)").toLocalIterator();
        rows.hasNext() && rows.next().getLong(0) == next; ) {
      next++;
    }
    assertThat(next).isEqualTo(2_100_000);
    assertThat(struck).isTrue();
  }
}
