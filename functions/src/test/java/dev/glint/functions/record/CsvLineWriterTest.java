package dev.glint.functions.record;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.text.TextOptions;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CsvLineWriterTest {
  private static final StructType TYPE =
      new StructType()
          .add("s", DataTypes.StringType)
          .add("n", DataTypes.LongType)
          .add("d", new DecimalType(9, 2))
          .add("e", new DecimalType(9, 8));

  private static String line(String text, Map<String, String> options) {
    try (Arena arena = Arena.unlimited()) {
      StructVector rows = new StructVector(TYPE, arena);
      rows.append(List.of(text, -7L, new BigDecimal("0.05"), new BigDecimal("1E-8")));
      BytesVector out = new BytesVector(DataTypes.StringType, arena);
      new CsvLineWriter(TYPE, new TextOptions(options, Semantics.DEFAULT)).append(rows, 0, out);
      return out.getString(0);
    }
  }

  @Test
  void trimsAndQuotesOnlyWhatNeedsIt() {
    assertThat(line("a b#", Map.of())).isEqualTo("a b#,-7,0.05,1E-8");
    assertThat(line(" é ", Map.of())).isEqualTo("é,-7,0.05,1E-8");
    assertThat(line("#a", Map.of())).isEqualTo("\"#a\",-7,0.05,1E-8");
    assertThat(line("", Map.of())).isEqualTo("\"\",-7,0.05,1E-8");
    assertThat(line("a", Map.of("sep", "."))).isEqualTo("a.-7.\"0.05\".1E-8");
    assertThat(line("a", Map.of("quoteAll", "true", "quote", "'")))
        .isEqualTo("'a','-7','0.05','1E-8'");
  }
}
