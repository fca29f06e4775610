package dev.glint.formats.parquet;

import static dev.glint.formats.testing.Tables.row;
import static dev.glint.formats.testing.Tables.schema;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.text.Options;
import dev.glint.formats.testing.Tables;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.StructType;
import dev.glint.types.Micros;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reading under a schema other than the file's, and schemas that cannot be written. */
class SchemaTest {
  private static final DataType INT = DataTypes.IntegerType;
  private static final DataType TEXT = DataTypes.StringType;

  @TempDir Path folder;

  @Test
  void columnsMatchByNameAndMissingOnesAreNull() {
    Path file = write("a", schema("id", INT, "name", TEXT), row(1, "one"));
    Source source = Tables.open(file, schema("NAME", TEXT, "age", INT, "Id", INT), Options.NONE);
    assertThat(Tables.read(source)).containsExactly(row("one", null, 1));
  }

  @Test
  void valuesWidenAsInSpark() {
    assertReadAs(INT, -5, DataTypes.LongType, -5L);
    assertReadAs(INT, -5, DataTypes.DoubleType, -5.0);
    assertReadAs(DataTypes.ByteType, (byte) -5, INT, -5);
    assertReadAs(DataTypes.FloatType, 0.5f, DataTypes.DoubleType, 0.5);
    assertReadAs(INT, -5, new DecimalType(12, 2), new BigDecimal("-5.00"));
    assertReadAs(DataTypes.LongType, -5L, new DecimalType(20, 0), new BigDecimal("-5"));
    assertReadAs(
        new DecimalType(4, 1),
        new BigDecimal("-1.5"),
        new DecimalType(30, 3),
        new BigDecimal("-1.500"));
    assertReadAs(DataTypes.DateType, -2, DataTypes.TimestampNTZType, -2 * Micros.DAY);
    assertReadAs(DataTypes.BinaryType, new byte[] {'a'}, TEXT, "a");
  }

  @Test
  void lossyReadIsRefused() {
    assertThatThrownBy(() -> assertReadAs(DataTypes.LongType, 5L, INT, 5))
        .hasMessageContainingAll("PARQUET_COLUMN_DATA_TYPE_MISMATCH", "`x`", "INT64", "as int");
    assertThatThrownBy(
            () -> assertReadAs(new DecimalType(4, 2), BigDecimal.ONE, new DecimalType(4, 3), 0))
        .hasMessageContaining("PARQUET_COLUMN_DATA_TYPE_MISMATCH");
    assertThatThrownBy(() -> assertReadAs(INT, 5, new ArrayType(INT, true), 0))
        .hasMessageContaining("PARQUET_COLUMN_DATA_TYPE_MISMATCH");
    assertThatThrownBy(() -> assertReadAs(INT, 300, DataTypes.ByteType, 0))
        .hasMessageContaining("300 does not fit tinyint");
  }

  @Test
  void mergedSchemaHasTheFieldsOfEveryFile() {
    write("a", schema("id", INT, "s", schema("x", INT)), row(1, row(2)));
    write("b", schema("s", schema("y", TEXT), "more", TEXT), row(row("y"), "m"));
    assertThat(Tables.open(folder).schema().simpleString())
        .isEqualTo("struct<id:int,s:struct<x:int>>");
    assertThat(Tables.read(Tables.open(folder, "mergeSchema", "true")))
        .containsExactly(row(1, row(2, null), null), row(null, row(null, "y"), "m"));
    write("c", schema("id", TEXT), row("1"));
    assertThatThrownBy(() -> Tables.open(folder, "mergeSchema", "true"))
        .hasMessageContainingAll("CANNOT_MERGE_SCHEMAS", "`id`", "c.parquet");
  }

  @Test
  void structWithNoStoredFieldWantedKeepsItsNulls() {
    StructType stored = schema("s", new ArrayType(schema("x", INT), true));
    Path file = write("a", stored, row(row(row(1), null)));
    StructType wanted = schema("s", new ArrayType(schema("z", INT), true));
    assertThat(Tables.read(Tables.open(file, wanted, Options.NONE)))
        .containsExactly(row(row(row((Object) null), null)));
  }

  @Test
  void onlyTheWantedSubfieldsAreRead() {
    StructType stored = schema("s", schema("a", INT, "b", schema("c", INT, "d", TEXT)));
    Source source = Tables.open(write("a", stored, row(row(1, row(2, "three")))));
    ScanRequest request =
        new ScanRequest(List.of(0), List.of(), Map.of(0, List.of(List.of(1, 1))), 10, 1);
    assertThat(Tables.read(source, request, row -> true))
        .containsExactly(row(row(null, row(null, "three"))));
  }

  @Test
  void unwritableSchemasAndOptionsAreRefusedAtOnce() {
    assertThatThrownBy(() -> write("a", schema("i", DataTypes.CalendarIntervalType), row()))
        .hasMessageContainingAll("UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE", "`i`");
    assertThatThrownBy(() -> write("a", schema("s", schema()), row()))
        .hasMessageContaining("EMPTY_SCHEMA");
    assertThatThrownBy(() -> write("a", schema("a", INT, "a", INT), row()))
        .hasMessageContaining("COLUMN_ALREADY_EXISTS");
    assertThatThrownBy(
            () ->
                Tables.write(folder.resolve("a"), schema("a", INT), List.of(), "compression", "xz"))
        .hasMessageContainingAll("`compression`", "snappy");
    assertThat(folder).isEmptyDirectory();
  }

  private void assertReadAs(DataType stored, Object value, DataType wanted, Object expected) {
    Path file = write("a", schema("x", stored), row(value));
    assertThat(Tables.read(Tables.open(file, schema("x", wanted), Options.NONE)))
        .containsExactly(row(expected));
  }

  private Path write(String name, StructType schema, List<Object> row) {
    return Tables.write(folder.resolve(name + ".parquet"), schema, List.of(row));
  }
}
