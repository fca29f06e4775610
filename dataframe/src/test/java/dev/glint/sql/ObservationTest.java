package dev.glint.sql;

import static dev.glint.sql.functions.col;
import static dev.glint.sql.functions.count;
import static dev.glint.sql.functions.max;
import static dev.glint.sql.functions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.rdd.LongAccumulator;
import dev.glint.rdd.function.FilterFunction;
import org.junit.jupiter.api.Test;

class ObservationTest extends SessionTestBase {
  @Test
  void oneReadGivesTheRowsAndTheirAggregates() {
    LongAccumulator reads = session.context().longAccumulator();
    FilterFunction<Long> counted =
        id -> {
          reads.add(1L);
          return true;
        };
    Dataset<Long> numbers = session.range(0, 10_000, 1, 3).filter(counted);
    Observation seen = new Observation("numbers");
    Dataset<Long> observed = numbers.observe(seen, count("*").as("rows"), max(numbers.col("id")));
    assertThat(observed.where(numbers.col("id").lt(3)).collectAsList()).containsExactly(0L, 1L, 2L);
    assertThat(seen.getAsJava()).hasToString("{rows=10000, max(id)=9999}");
    assertThat(reads.value()).isEqualTo(10_000);
    assertThat(observed.count()).isEqualTo(10_000);
  }

  @Test
  void theValuesComeEvenIfNoActionReadTheRows() {
    Observation seen = new Observation();
    assertThat(staff().observe(seen, sum("id").as("total")).limit(0).count()).isZero();
    assertThat(seen.get()).containsEntry("total", 10L);
  }

  @Test
  void aJoinAndNoRowsAreObserved() {
    Observation seen = new Observation();
    Dataset<Row> none =
        staff()
            .join(staff(), "id")
            .where("id > 9")
            .observe(seen, count("*").as("n"), max("id").as("m"));
    assertThat(none.union(none).count()).isZero();
    assertThat(seen.get()).hasToString("{n=0, m=null}");
  }

  @Test
  void misuseFailsAtOnce() {
    Observation seen = new Observation();
    assertThatThrownBy(seen::get).isInstanceOf(IllegalStateException.class);
    assertFails("MISSING_GROUP_BY", () -> staff().observe(seen, col("id")));
    staff().observe(seen, max("id"));
    assertThatThrownBy(() -> staff().observe(seen, max("id"))).hasMessageContaining("in use");
  }
}
