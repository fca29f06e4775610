package dev.glint.execution.scan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class ZoneMapFilterTest {
  private static final DataType MONEY = new DecimalType(9, 2);

  @Test
  void aBatchIsSkippedOnlyIfNoValueCanMatch() {
    PackedBatch batch = batch(DataTypes.IntegerType, null, 10, null, 20);
    assertThat(matches(batch, DataTypes.IntegerType, 20, null)).isTrue();
    assertThat(matches(batch, DataTypes.IntegerType, null, 10)).isTrue();
    assertThat(matches(batch, DataTypes.IntegerType, 21, null)).isFalse();
    assertThat(matches(batch, DataTypes.IntegerType, -5, 9)).isFalse();
  }

  @Test
  void decimalsAreComparedByValue() {
    PackedBatch batch = batch(MONEY, new BigDecimal("-1.50"), new BigDecimal("2.00"));
    assertThat(matches(batch, MONEY, new BigDecimal("2"), null)).isTrue();
    assertThat(matches(batch, MONEY, null, new BigDecimal("-1.51"))).isFalse();
  }

  @Test
  void nullsMatchOnlyADomainThatAllowsThem() {
    PackedBatch nulls = batch(DataTypes.LongType, null, null);
    ZoneMapFilter isNull =
        new ZoneMapFilter(List.of(new Domain(0, DataTypes.LongType, List.of(), true)));
    assertThat(matches(nulls, DataTypes.LongType, null, null)).isFalse();
    assertThat(isNull.mayMatch(nulls)).isTrue();
    assertThat(isNull.mayMatch(batch(DataTypes.LongType, 1L))).isFalse();
  }

  private static boolean matches(PackedBatch batch, DataType type, Object low, Object high) {
    return new ZoneMapFilter(
            List.of(new Domain(0, type, List.of(new Domain.Range(low, high)), false)))
        .mayMatch(batch);
  }

  private static PackedBatch batch(DataType type, Object... values) {
    try (Arena arena = Arena.unlimited()) {
      BatchBuilder rows = new BatchBuilder(List.of(type), arena);
      for (Object value : values) {
        rows.appendRow(Collections.singletonList(value));
      }
      return PackedBatch.of(rows);
    }
  }
}
