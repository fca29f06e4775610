package dev.glint.sql;

import static dev.glint.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Columns that {@code Dataset.col} has bound to one Dataset. */
class BoundColumnTest extends SessionTestBase {
  @Test
  void aColumnOutlivesItsDatasetAndServesBesideIt() {
    Dataset<Row> ids = session.range(3).toDF();
    Column id = ids.where("id > 1").col("id");
    System.gc();
    assertThat(ids.select(id).as(Encoders.LONG()).collectAsList()).containsExactly(0L, 1L, 2L);
  }

  @Test
  void theColumnsOfASelfJoinsResultAreNotAmbiguous() {
    Dataset<Row> ids = session.range(2).toDF();
    Dataset<Row> pairs = ids.as("l").join(ids.as("r"), col("l.id").lt(col("r.id")), "left");
    assertThat(pairs.na().fill(9).collectAsList())
        .containsExactlyInAnyOrder(RowFactory.create(0L, 1L), RowFactory.create(1L, 9L));
    assertThat(pairs.na().drop().select(pairs.col("r.id"), pairs.col("l.id")).collectAsList())
        .containsExactly(RowFactory.create(1L, 0L));
  }
}
