package dev.glint.formats.arrow;

import static dev.glint.formats.testing.Tables.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.execution.memory.ArrowMemory;
import dev.glint.execution.scan.Source;
import dev.glint.execution.text.Options;
import dev.glint.formats.testing.Mutations;
import dev.glint.formats.testing.RandomData;
import dev.glint.formats.testing.Tables;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DayTimeIntervalType;
import dev.glint.sql.types.StructType;
import dev.glint.types.IntervalValue;
import dev.glint.types.Micros;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Round trips, and the files that pyarrow wrote with {@code make_fixtures.py}. */
class ArrowFormatTest {
  private static final List<String> FIXTURES =
      List.of("types.arrow", "types-legacy.arrows", "linked.feather", "dictionaries.arrows");

  @TempDir Path folder;

  @AfterEach
  void nothingLeaks() {
    assertThat(ArrowMemory.allocatedBytes()).isZero();
  }

  @Test
  void randomNestedRowsReadBack() {
    for (int seed = 0; seed < 100; seed++) {
      RandomData data = new RandomData(seed);
      StructType schema = data.struct(seed % 4);
      List<List<Object>> rows = data.rows(schema, data.below(900));
      Source source = Tables.open(write(data, schema, rows));
      assertThat(source.schema()).isEqualTo(schema);
      assertThat(source.estimateRows()).isEqualTo(rows.size());
      Tables.assertSameRows(
          Tables.read(source, Tables.request(source, 1 + data.below(200)), row -> true), rows);
    }
  }

  @Test
  void largeFileHasSeveralSplitsAndKeepsItsIntervalTypes() {
    DataType hours = new DayTimeIntervalType(DayTimeIntervalType.HOUR, DayTimeIntervalType.HOUR);
    StructType schema = Tables.schema("h", hours, "c", DataTypes.CalendarIntervalType);
    List<List<Object>> rows =
        Tables.rows(70_000, i -> row(i * Micros.HOUR, new IntervalValue(-i, i, -i)));
    Source source = Tables.open(Tables.write(folder.resolve("t.arrow"), schema, rows));
    assertThat(source.schema()).isEqualTo(schema);
    assertThat(source.split(Tables.request(source, 10)).list()).hasSize(2);
    Tables.assertSameRows(Tables.read(source), rows);
  }

  @ParameterizedTest
  @ValueSource(strings = {"types.arrow", "types-legacy.arrows"})
  void typesThatGlintDoesNotWriteGetTheNearestOne(String name) throws IOException {
    Source source = Tables.open(fixture(name));
    assertThat(source.schema().simpleString())
        .isEqualTo(
            "struct<u8:smallint,u64:decimal(20,0),half:float,d32:decimal(5,2),d256:decimal(30,2),"
                + "large:string,view:string,fixed:binary,day:date,clock:time(0),"
                + "nanos:timestamp_ntz,zoned:timestamp,span:interval,pair:array<int>,kinds:array<string>>");
    BigDecimal decimal = new BigDecimal("-1.25");
    List<Object> values =
        row(
            (short) 255,
            new BigDecimal("18446744073709551615"),
            -1.5f,
            decimal,
            decimal,
            "é",
            "longer than twelve bytes",
            new byte[] {'a', 'b'},
            -1,
            61_000_000_000L,
            -1L,
            5000L,
            new IntervalValue(1, -2, 3),
            row(1, null),
            row("b", "a", "b"));
    Tables.assertSameRows(Tables.read(source), List.of(row(new Object[values.size()]), values));
  }

  @Test
  void lz4BlocksMayCopyFromEachOther() throws IOException {
    Tables.assertSameRows(
        Tables.read(Tables.open(fixture("linked.feather"))), Tables.rows(30_000, i -> row(i % 7L)));
  }

  @Test
  void dictionariesGrowAndAreReplaced() throws IOException {
    assertThat(Tables.read(Tables.open(fixture("dictionaries.arrows"))))
        .containsExactly(row("a"), row("b"), row("a"), row("c"));
  }

  @Test
  void schemaChoosesColumnsByName() throws IOException {
    Path file = fixture("union.arrow");
    assertThatThrownBy(() -> Tables.open(file)).hasMessageContainingAll("`either`", "unions");
    StructType chosen = Tables.schema("absent", DataTypes.StringType, "N", DataTypes.LongType);
    assertThat(Tables.read(Tables.open(file, chosen, Options.NONE))).containsExactly(row(null, 7L));
    assertThatThrownBy(
            () ->
                Tables.read(
                    Tables.open(file, Tables.schema("n", DataTypes.StringType), Options.NONE)))
        .hasMessageContainingAll("`n`", "holds bigint, not string");
  }

  @Test
  void fileThatIsCutShortIsRefused() throws IOException {
    for (String name : FIXTURES) {
      Path file = fixture(name);
      Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) - 20));
      assertThatThrownBy(() -> Tables.open(file)).hasMessageContainingAll("FAILED_READ_FILE", name);
    }
  }

  @Test
  void mutatedFilesGiveRowsOrAClearError() throws IOException {
    List<byte[]> originals = new ArrayList<>();
    for (String name : FIXTURES) {
      originals.add(Files.readAllBytes(fixture(name)));
    }
    for (int i = 0; i < 20; i++) {
      RandomData data = new RandomData(Mutations.SEED * 100 + i);
      StructType schema = data.struct(i % 3);
      originals.add(Files.readAllBytes(write(data, schema, data.rows(schema, 30))));
    }
    Mutations.check(originals, folder.resolve("mutated.arrow"));
  }

  private Path write(RandomData data, StructType schema, List<List<Object>> rows) {
    Path path = folder.resolve(data.pick(List.of("t.arrow", "t.arrows")));
    return Tables.write(
        path, schema, rows, "compression", data.pick(List.of("none", "lz4", "zstd")));
  }

  private Path fixture(String name) throws IOException {
    try (InputStream in = getClass().getResourceAsStream("/arrow/" + name)) {
      return Files.write(folder.resolve(name), in.readAllBytes());
    }
  }
}
