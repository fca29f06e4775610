package dev.glint.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs programs that have an older Arrow of their own against the all-in-one jar. */
class OwnArrowIT {
  private static final String ROUND_TRIP = "src/test/programs/RoundTrip.java";

  @TempDir Path folder;

  @Test
  void theExampleTradesRowsWithDuckDb() throws Exception {
    assertThat(run("../examples/duckdb/TradeWithDuckDb.java"))
        .containsSubsequence(
            "Glint has 1000000 rows from DuckDB.",
            "LIMA 1424991.75",
            "OSLO 1425015.00",
            "PUNE 1424993.25");
  }

  @Test
  void everyTypeGoesOutAndComesBack() throws Exception {
    String rows =
        """
        SELECT id, if(id % 5 = 0, NULL, struct(
          id % 2 = 0, tinyint(id % 100), smallint(id), int(id), float(id), double(id), CAST(-id / 8 AS DECIMAL(10, 3)),
          CAST(-id * 1e20 AS DECIMAL(38, 2)), repeat(chr(233), int(id % 4)), binary(string(id)), date_from_unix_date(int(id)),
          timestamp_micros(id), CAST(timestamp_micros(id) AS TIMESTAMP_NTZ), make_ym_interval(int(id)), make_dt_interval(int(id)),
          make_interval(1, 2, 3, int(id)), array(id, NULL), map(string(id), array(id)), NULL)) AS v
        FROM range(10000)
        """;
    String same =
        "SELECT count(*) FROM back JOIN ("
            + rows
            + ") own USING (id) WHERE string(back.v) <=> string(own.v)";
    assertThat(run(ROUND_TRIP, rows, same)).containsSubsequence("Arrow 15.0.2", "10000");
  }

  @Test
  void aStreamNeedNotFitInTheHeap() throws Exception {
    assertThat(
            run(
                ROUND_TRIP,
                "SELECT id, repeat('x', 400) AS text FROM range(1000000)",
                "SELECT sum(id + length(text)) FROM back"))
        .contains("500399500000");
  }

  /** The flag is for the program's Arrow. */
  private List<String> run(String... programAndArguments) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx160m",
                "-XX:TieredStopAtLevel=1",
                "--add-opens=java.base/java.nio=ALL-UNNAMED",
                "-Dspark.sql.warehouse.dir=:memory:",
                "-cp",
                "target/glint.jar" + File.pathSeparator + "target/arrow-libraries/*"));
    command.addAll(List.of(programAndArguments));
    Path log = folder.resolve("log");
    Process process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("the program ends").isTrue();
    } finally {
      process.destroyForcibly();
    }
    assertThat(process.exitValue()).as("%s", Files.readString(log)).isZero();
    return Files.readAllLines(log);
  }
}
