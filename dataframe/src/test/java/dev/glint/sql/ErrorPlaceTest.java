package dev.glint.sql;

import static dev.glint.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class ErrorPlaceTest extends SessionTestBase {
  private static final String PRICES = "(SELECT 'x' || id AS price, id FROM range(3))";

  @Test
  void anErrorInAValueNamesItsColumnAndItsPlace() {
    assertThatThrownBy(
            () -> session.sql("SELECT id,\n 1 + cast(price AS INT) FROM " + PRICES).collect())
        .hasMessageContainingAll("CAST_INVALID_INPUT", "the column `price`", "line 2, column 6");
    assertThatThrownBy(() -> session.sql("SELECT * FROM " + PRICES + "\nWHERE price > 2").collect())
        .hasMessageContainingAll("the column `price`", "line 2, column 7");
    assertThatThrownBy(() -> session.sql("SELECT 1,\n\n7 div id FROM range(3)").collect())
        .hasMessageContainingAll("DIVIDE_BY_ZERO", "line 3, column 1");
    assertThatThrownBy(() -> session.sql(PRICES).select(col("price").cast("int")).collect())
        .hasMessageContaining("the column `price`");
  }

  @Test
  void aPlanNamesItsColumns() {
    String plan =
        session
            .sql(
                "EXPLAIN SELECT a.id % 2, sum(b.id * 3), max('$0' || b.id) FROM range(9) a JOIN range(5) b ON a.id = b.id GROUP BY 1")
            .first()
            .getString(0);

    assertThat(plan).contains("[id = build.id]", "sum((id * 3)) AS _", "'$0'").doesNotContain("$1");
  }
}
