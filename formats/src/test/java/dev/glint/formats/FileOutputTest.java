package dev.glint.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.plan.Pipe;
import dev.glint.execution.plan.Plan;
import dev.glint.execution.plan.Range;
import dev.glint.execution.plan.Scan;
import dev.glint.execution.plan.Union;
import dev.glint.execution.scan.Source;
import dev.glint.formats.output.WriteMode;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructType;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileOutputTest {
  private static final StructType SCHEMA =
      new StructType()
          .add("n", DataTypes.IntegerType)
          .add("city", DataTypes.StringType)
          .add("year", DataTypes.IntegerType);
  private static final List<List<Object>> ROWS =
      List.of(List.of(1, "a/b=c%", 2024), Arrays.asList(2, null, 2024), List.of(3, "Oslo", 2025));
  private static final List<String> KEYS = List.of("city", "year");
  private static final WriteMode OVERWRITE = new WriteMode.Overwrite(Map.of());

  @TempDir Path folder;

  private Path table() {
    return folder.resolve("table");
  }

  private long write(
      List<List<Object>> rows, WriteMode mode, List<String> keys, String... options) {
    return Tables.write(
        Tables.values(SCHEMA, rows), SCHEMA, "parquet", table(), mode, keys, options);
  }

  private List<List<Object>> read() {
    return Tables.rows(Tables.open("parquet", table(), null));
  }

  private List<String> entries() throws IOException {
    try (Stream<Path> paths = Files.list(folder)) {
      return paths.map(path -> path.getFileName().toString()).toList();
    }
  }

  @Test
  void eachModeKeepsWhatItShould() throws IOException {
    assertThat(write(ROWS, new WriteMode.Create(), List.of())).isEqualTo(3);
    assertThatThrownBy(() -> write(ROWS, new WriteMode.Create(), List.of()))
        .hasMessageContaining("PATH_ALREADY_EXISTS");
    write(ROWS, new WriteMode.Ignore(), List.of());
    assertThat(read()).isEqualTo(ROWS);
    write(ROWS, new WriteMode.Append(), List.of());
    write(ROWS.subList(0, 1), new WriteMode.Append(), List.of());
    assertThat(read()).hasSize(7);
    assertThatThrownBy(() -> write(ROWS, new WriteMode.Append(), KEYS))
        .hasMessageContaining("partitioned by []");
    write(List.of(), OVERWRITE, List.of());
    assertThat(read()).isEmpty();
    assertThat(Tables.open("parquet", table(), null).schema()).isEqualTo(SCHEMA);
    assertThat(entries()).containsExactly("table");
  }

  @Test
  void partitionsAreFoldersThatReadBackAsColumns() {
    write(ROWS, OVERWRITE, KEYS);
    assertThat(table().resolve("city=Oslo/year=2025")).isDirectory();
    assertThat(read()).containsExactlyInAnyOrderElementsOf(ROWS);
    assertThat(Tables.rows(Tables.open("parquet", table() + "/city=O*", null)))
        .containsExactly(List.of(3, 2025));
    assertThat(
            Tables.rows(
                Tables.open(
                    "parquet", table().resolve("city=Oslo"), null, "basePath", table().toString())))
        .containsExactly(ROWS.get(2));

    write(List.of(List.of(4, "Oslo", 2025)), new WriteMode.ReplacePartitions(), KEYS);
    assertThat(read()).extracting(row -> row.get(0)).containsExactlyInAnyOrder(1, 2, 4);
    write(
        List.of(List.of(5, "Rome", 2024)),
        new WriteMode.Overwrite(Map.of("year", Literal.of(2024))),
        KEYS);
    assertThat(read()).extracting(row -> row.get(0)).containsExactlyInAnyOrder(4, 5);
  }

  @Test
  void aFolderThatIsRuledOutIsNotOpened() throws IOException {
    write(ROWS, OVERWRITE, KEYS);
    Files.writeString(
        Files.createDirectories(table().resolve("city=zz/year=1999")).resolve("broken.parquet"),
        "not Parquet");
    Source source = Tables.open("parquet", table(), null);
    Expression recent =
        new Compare(
            Compare.Operator.GREATER, new ColumnRef(0, DataTypes.IntegerType), Literal.of(2024));
    long estimate = source.estimateRows();
    assertThat(Tables.rows(new Scan(source, List.of(2, 0), recent)))
        .containsExactly(List.of(2025, 3));
    assertThat(source.estimateRows()).as("the estimate after a scan").isEqualTo(estimate);
    assertThatThrownBy(() -> Tables.rows(source)).hasMessageContaining("broken.parquet");
  }

  @Test
  void aQueryMayOverwriteWhatItReads() {
    write(ROWS, OVERWRITE, List.of());
    Plan twice = Tables.scan(Tables.open("parquet", table(), null));
    Tables.write(
        new Union(List.of(twice, twice)), SCHEMA, "parquet", table(), OVERWRITE, List.of());
    assertThat(read()).hasSize(6);
  }

  @Test
  void aFailedWriteChangesNothing() throws IOException {
    write(ROWS, OVERWRITE, List.of());
    Plan failing =
        new Pipe(
            Tables.values(SCHEMA, ROWS),
            "Fail",
            Tables.values(SCHEMA, ROWS).types(),
            (batches, work) ->
                () -> {
                  throw new IllegalStateException("midway");
                });
    assertThatThrownBy(
            () ->
                Tables.write(
                    new Union(List.of(Tables.values(SCHEMA, ROWS), failing)),
                    SCHEMA,
                    "parquet",
                    table(),
                    OVERWRITE,
                    List.of()))
        .hasRootCauseMessage("midway");
    assertThat(read()).isEqualTo(ROWS);
    assertThat(entries()).containsExactly("table");
  }

  @Test
  void aSingleFileHasTheGivenName() throws IOException {
    Path file = folder.resolve("report.csv");
    for (int round = 0; round < 2; round++) {
      Tables.write(
          Tables.values(SCHEMA, ROWS),
          SCHEMA,
          "csv",
          file,
          OVERWRITE,
          List.of(),
          "singleFile",
          "true",
          "header",
          "true");
    }
    assertThat(Files.readString(file))
        .isEqualTo("n,city,year\n1,a/b=c%,2024\n2,,2024\n3,Oslo,2025\n");
    assertThatThrownBy(
            () ->
                Tables.write(
                    Tables.values(SCHEMA, ROWS),
                    SCHEMA,
                    "csv",
                    folder,
                    OVERWRITE,
                    List.of(),
                    "singleFile",
                    "true"))
        .hasMessageContaining("it is a folder");
    assertThat(entries()).containsExactly("report.csv");
  }

  @Test
  void aSwapThatWasCutShortIsUndone() throws IOException {
    write(ROWS, OVERWRITE, List.of());
    Files.move(table(), folder.resolve(".table.glint-old"));

    assertThat(read()).isEqualTo(ROWS);
    assertThat(entries()).containsExactly("table");
  }

  @Test
  void writersTakeTurns() {
    IntStream.range(0, 12).parallel().forEach(writer -> write(ROWS, new WriteMode.Append(), KEYS));
    assertThat(read()).hasSize(36);
  }

  @Test
  void aKilledWriterLeavesAWholeVersion() throws Exception {
    Random random = new Random(3);
    for (int round = 0; round < 4; round++) {
      Process writer =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-XX:TieredStopAtLevel=1",
                  "-cp",
                  System.getProperty("java.class.path"),
                  EndlessWriter.class.getName(),
                  table().toString())
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      try (BufferedReader lines = writer.inputReader()) {
        assertThat(lines.readLine()).isEqualTo("written");
        Thread.sleep(random.nextInt(150));
      } finally {
        writer.destroyForcibly().waitFor();
      }
      Map<Object, Long> copies =
          read().stream().collect(Collectors.groupingBy(row -> row.get(0), Collectors.counting()));
      assertThat(copies).hasSize(EndlessWriter.ROWS);
      assertThat(Set.copyOf(copies.values())).hasSize(1);
    }
  }

  /** Overwrites and appends the same rows, in several files each time, until it is killed. */
  static final class EndlessWriter {
    static final int ROWS = 500;

    public static void main(String[] arguments) {
      for (int round = 0; round < 100_000; round++) {
        Tables.write(
            new Range(0, ROWS, 1, 4),
            new StructType().add("id", DataTypes.LongType),
            "parquet",
            Path.of(arguments[0]),
            round % 3 == 0 ? OVERWRITE : new WriteMode.Append(),
            List.of());
        if (round == 0) {
          System.out.println("written");
        }
      }
    }
  }
}
