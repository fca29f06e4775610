package dev.glint.formats.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.execution.text.Options;
import dev.glint.formats.csv.CsvFormat;
import dev.glint.formats.json.JsonFormat;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A text format refuses to write what it would refuse to read. */
class WriterLimitsTest {
  private static String jsonSuffix(int levelsInColumn) {
    DataType type = DataTypes.IntegerType;
    for (int level = 0; level < levelsInColumn; level++) {
      type =
          switch (level % 3) {
            case 0 -> DataTypes.createArrayType(type);
            case 1 -> DataTypes.createMapType(DataTypes.StringType, type);
            default -> new StructType().add("f", type);
          };
    }
    return new JsonFormat(false)
        .writers(new StructType().add("deep", type), Options.NONE, Semantics.DEFAULT)
        .suffix();
  }

  @Test
  void jsonNestsNoDeeperThanItIsRead() {
    assertThat(jsonSuffix(499)).isEqualTo(".json");
    assertThatThrownBy(() -> jsonSuffix(500))
        .hasMessageContainingAll("`deep`", "500 levels of JSON");
  }

  @Test
  void csvHasNoMoreColumnsThanAreRead() {
    StructType wide =
        DataTypes.createStructType(
            IntStream.range(0, 20_481)
                .mapToObj(i -> new StructField("c" + i, DataTypes.IntegerType, true))
                .toList());
    CsvFormat csv = new CsvFormat(false);
    assertThatThrownBy(() -> csv.writers(wide, Options.NONE, Semantics.DEFAULT))
        .hasMessageContaining("20480 fields (the option `maxColumns`)");
    assertThat(
            csv.writers(wide, Options.NONE.with("maxColumns", "20481"), Semantics.DEFAULT).suffix())
        .isEqualTo(".csv");
  }
}
