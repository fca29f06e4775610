package dev.glint.formats.parquet;

import static dev.glint.formats.parquet.RawFile.leaf;
import static dev.glint.formats.testing.Tables.row;
import static dev.glint.formats.testing.Tables.schema;
import static dev.glint.sql.types.DataTypes.DateType;
import static dev.glint.sql.types.DataTypes.IntegerType;
import static dev.glint.sql.types.DataTypes.LongType;
import static dev.glint.sql.types.DataTypes.TimestampType;
import static org.apache.parquet.format.FieldRepetitionType.OPTIONAL;
import static org.apache.parquet.format.FieldRepetitionType.REQUIRED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.execution.text.Options;
import dev.glint.formats.testing.RandomData;
import dev.glint.formats.testing.Tables;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.Metadata;
import dev.glint.sql.types.StructType;
import dev.glint.types.Micros;
import dev.glint.types.Semantics;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.NullType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Spark's settings for Parquet. The stored numbers are those that Spark 4.3 writes. */
class SettingsTest {
  private static final ZoneId ZONE = ZoneId.of("America/Los_Angeles");
  private static final StructType TIMES = schema("d", DateType, "t", TimestampType);
  private static final List<Object> ANCIENT = row(day("1001-01-01"), at("1001-01-01T01:02:03") + 7);

  @TempDir Path folder;

  @Test
  void idsFindRenamedFieldsAndNamesTheRest() {
    StructType inner = identified("x", 3).add("y", IntegerType, true, id(4));
    StructType stored = identified("a", 1).add("s", inner, true, id(5)).add("n", IntegerType);
    Path file = write(stored, List.of(row(1, row(3, 4), 9)), settings());
    StructType wanted =
        identified("b", 1)
            .add("t", identified("x", 4), true, id(5))
            .add("a", IntegerType, true, id(77))
            .add("N", IntegerType);

    assertThat(read(file, wanted, settings("fieldId.read.enabled", "true")))
        .containsExactly(row(1, row(4), null, 9));
    assertThat(read(file, wanted, settings())).containsExactly(row(null, null, 1, 9));
  }

  @Test
  void idsThatAreMissingOrRepeatedAreErrors() {
    StructType wanted = identified("a", 1);
    Semantics byId = settings("fieldId.read.enabled", "true");
    Path without = write(wanted, List.of(row(1)), settings("fieldId.write.enabled", "false"));
    assertThatThrownBy(() -> read(without, wanted, byId)).hasMessageContaining("has no ids");
    Semantics lenient =
        settings("fieldId.read.enabled", "true", "fieldId.read.ignoreMissing", "true");
    assertThat(read(without, wanted, lenient)).containsExactly(row((Object) null));

    Path twice = write(wanted.add("b", IntegerType, true, id(1)), List.of(row(1, 2)), settings());
    assertThatThrownBy(() -> read(twice, wanted, byId)).hasMessageContainingAll("id 1", "[a, b]");
  }

  @Test
  void timestampsAreStoredInTheUnitThatIsSet() throws IOException {
    List<List<Object>> rows = List.of(row(0, -1L), ANCIENT, row(null, null));
    Path file = write(TIMES, rows, settings("outputTimestampType", "int96"));
    assertThat(footer(file).schema.get(2).type).isEqualTo(Type.INT96);
    assertThat(read(file, TIMES, settings())).isEqualTo(rows);

    write(TIMES, List.of(row(0, -1L)), settings("outputTimestampType", "TIMESTAMP_MILLIS"));
    assertThat(read(file, TIMES, settings())).containsExactly(row(0, -1000L));
  }

  @Test
  void theLegacyCalendarIsWrittenAndNamed() {
    List<Object> beforeChrist = row(day("-0044-03-15"), at("1850-01-01T00:00"));
    List<List<Object>> rows =
        List.of(ANCIENT, beforeChrist, row(day("1582-10-10"), at("1582-10-10T01:02:03")));
    List<List<Object>> shown =
        List.of(ANCIENT, beforeChrist, row(day("1582-10-15"), at("1582-10-15T01:02:03")));

    Path file = write(TIMES, rows, settings("datetimeRebaseModeInWrite", "LEGACY"));
    assertThat(read(file, schema("d", IntegerType, "t", LongType), settings()))
        .containsExactly(
            row(-353_914, -30_578_137_076_999_993L),
            row(-735_527, -3_786_796_800_000_000L),
            row(-141_427, -12_219_260_277_000_000L));
    assertThat(read(file, TIMES, settings())).isEqualTo(shown);

    write(
        TIMES, rows, settings("outputTimestampType", "INT96", "int96RebaseModeInWrite", "LEGACY"));
    assertThat(read(file, TIMES, settings()).get(2))
        .isEqualTo(row(day("1582-10-10"), at("1582-10-15T01:02:03")));
  }

  @Test
  void ancientValuesCanBeRefused() {
    Semantics refusing = settings("datetimeRebaseModeInWrite", "EXCEPTION");
    List<List<Object>> recent = List.of(row(day("1582-10-15"), at("1900-01-01T00:00")));
    assertThat(read(write(TIMES, recent, refusing), TIMES, settings())).isEqualTo(recent);
    assertThatThrownBy(() -> write(TIMES, List.of(row(0, at("1899-01-01T00:00"))), refusing))
        .hasMessageContainingAll("WRITE_ANCIENT_DATETIME", "`t`", "datetimeRebaseModeInWrite");
  }

  @Test
  void aFileThatNamesNoZoneIsRebasedInThatOfTheJvm() throws IOException {
    SchemaElement time =
        leaf("t", REQUIRED, Type.INT64).setConverted_type(ConvertedType.TIMESTAMP_MICROS);
    byte[] stored = RawFile.buffer(8).putLong(-3_786_796_800_000_000L).array();
    Path file = new RawFile(1, time).column().page(1, stored).writeIn(folder);
    TimeZone before = TimeZone.getDefault();
    TimeZone.setDefault(TimeZone.getTimeZone(ZONE));
    try {
      assertThat(Tables.read(Tables.open(file, "datetimeRebaseMode", "LEGACY")))
          .containsExactly(row(at("1850-01-01T00:00")));
    } finally {
      TimeZone.setDefault(before);
    }
  }

  @Test
  void impalasTimestampsAreWallClocksOnRequest() throws IOException {
    RawFile raw = new RawFile(1, leaf("t", REQUIRED, Type.INT96)).column();
    Path file = raw.page(1, RawFile.ints(0, 0, 2_440_588)).writeIn(folder);
    assertThat(read(file, null, settings("int96TimestampConversion", "true")))
        .containsExactly(row(at("1970-01-01T00:00")));
    assertThatThrownBy(() -> read(file, null, settings("int96AsTimestamp", "false")))
        .hasMessageContaining("INT96");
  }

  @Test
  void aColumnOfTheUnknownTypeIsVoidOnRequest() throws IOException {
    SchemaElement unknown =
        leaf("u", OPTIONAL, Type.INT32).setLogicalType(LogicalType.UNKNOWN(new NullType()));
    Path file = new RawFile(1, unknown).column().page(1, RawFile.levels(0)).writeIn(folder);
    Semantics respect = settings("reader.respectUnknownTypeAnnotation.enabled", "true");
    assertThat(Tables.open(file).schema().simpleString()).isEqualTo("struct<u:int>");
    assertThat(Tables.open(file, null, Options.NONE, respect).schema().simpleString())
        .isEqualTo("struct<u:void>");
  }

  @Test
  void aStructWithoutAnyWantedFieldIsNullOnRequest() {
    Path file = write(schema("s", schema("x", IntegerType)), List.of(row(row(1))), settings());
    Map<String, String> legacy =
        Map.of("spark.sql.legacy.parquet.returnNullStructIfAllFieldsMissing", "true");
    StructType wanted = schema("s", schema("q", IntegerType));
    assertThat(read(file, wanted, new Semantics(true, ZONE, false, legacy)))
        .containsExactly(row((Object) null));
  }

  @Test
  void theFormatForHiveHasItsNamesAndReadsBack() throws IOException {
    Semantics hive = settings("writeLegacyFormat", "true");
    StructType schema = schema("a", new ArrayType(new DecimalType(2, 1), true));
    List<List<Object>> rows = List.of(row(row(new BigDecimal("-1.5"), new BigDecimal("9.9"))));
    Path file = write(schema, rows, hive);
    assertThat(footer(file).schema).extracting(e -> e.name).endsWith("a", "bag", "array");
    assertThat(footer(file).schema.get(3).type_length).isEqualTo(1);
    assertThat(read(file, schema, settings())).isEqualTo(rows);

    for (int seed = 0; seed < 30; seed++) {
      RandomData data = new RandomData(seed);
      StructType random = data.struct(seed % 3);
      List<List<Object>> values = data.rows(random, 50);
      Tables.assertSameRows(read(write(random, values, hive), random, settings()), values);
    }
  }

  private static Semantics settings(String... keysAndValues) {
    Map<String, String> settings = new HashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      settings.put("spark.sql.parquet." + keysAndValues[i], keysAndValues[i + 1]);
    }
    return new Semantics(true, ZONE, false, settings);
  }

  private static Metadata id(int id) {
    return Metadata.fromJson("{\"parquet.field.id\":" + id + "}");
  }

  private static StructType identified(String name, int id) {
    return new StructType().add(name, IntegerType, true, id(id));
  }

  private static int day(String date) {
    return (int) LocalDate.parse(date).toEpochDay();
  }

  private static long at(String time) {
    return LocalDateTime.parse(time).atZone(ZONE).toEpochSecond() * Micros.SECOND;
  }

  private Path write(StructType schema, List<List<Object>> rows, Semantics semantics) {
    return Tables.write(folder.resolve("t.parquet"), schema, rows, Options.NONE, semantics);
  }

  private static List<List<Object>> read(Path file, StructType schema, Semantics semantics) {
    return Tables.read(Tables.open(file, schema, Options.NONE, semantics));
  }

  private static FileMetaData footer(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    int length = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(bytes.length - 8);
    return Util.readFileMetaData(
        new ByteArrayInputStream(bytes, bytes.length - 8 - length, length));
  }
}
