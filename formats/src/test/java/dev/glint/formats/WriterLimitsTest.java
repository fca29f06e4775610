package dev.glint.formats;

import static dev.glint.formats.testing.Tables.row;
import static dev.glint.formats.testing.Tables.schema;
import static dev.glint.sql.types.DataTypes.IntegerType;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.formats.testing.Tables;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a writer takes, its reader reads. */
class WriterLimitsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"arrow, false, 249", "arrow, true, 249", "parquet, false, 249", "parquet, true, 124"})
  void nestingEndsAtTheSameDepth(String format, boolean lists, int deepest) {
    DataType type = IntegerType;
    Object value = 7;
    for (int i = 0; i < deepest; i++) {
      type = lists ? new ArrayType(type, true) : schema("f", type);
      value = row(value);
    }
    Path file = folder.resolve("t." + format);
    Tables.write(file, schema("c", type), List.of(row(value)));
    assertThat(Tables.read(Tables.open(file))).containsExactly(row(value));

    StructType deeper = schema("c", new ArrayType(type, true));
    assertThatThrownBy(() -> Tables.write(file, deeper, List.of()))
        .hasMessageContainingAll("`c`", "250 levels");
  }

  @ParameterizedTest
  @ValueSource(strings = {"t.arrow", "t.parquet"})
  void twoColumnsOfOneNameAreRefused(String name) {
    StructType twice = schema("a", IntegerType, "a", IntegerType);
    assertThatThrownBy(() -> Tables.write(folder.resolve(name), twice, List.of()))
        .hasMessageContaining("COLUMN_ALREADY_EXISTS");
  }
}
