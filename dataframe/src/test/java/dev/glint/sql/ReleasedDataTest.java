package dev.glint.sql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.core.fs.FileSystems;
import dev.glint.rdd.Tuple2;
import dev.glint.rdd.Tuple3;
import dev.glint.rdd.Tuple4;
import dev.glint.rdd.Tuple5;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens what earlier releases stored. The fixtures are never written again. */
class ReleasedDataTest {
  @TempDir Path folder;

  private GlintSession open(String fixture) throws IOException {
    try (ZipInputStream zip =
        new ZipInputStream(getClass().getResourceAsStream("/released/" + fixture))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        String path = folder + "/" + entry.getName();
        try (OutputStream out = FileSystems.of(path).create(path)) {
          zip.transferTo(out);
        }
      }
    }
    return session(folder.toString());
  }

  private static GlintSession session(String folder) {
    return GlintSession.builder()
        .master("local[2]")
        .config("spark.sql.warehouse.dir", folder + "/warehouse")
        .create();
  }

  private static String text(Dataset<Row> rows) {
    return SessionTestBase.text(rows.orderBy("n"));
  }

  @Test
  void objectFilesOfFormat1() throws IOException {
    try (GlintSession session = open("format-1.zip")) {
      assertThat(session.context().objectFile(folder + "/objects").collect())
          .containsExactly(
              1, 2L, "é", null, new Tuple2<>("k", 1.5), List.of(1, 2), LocalDate.of(2024, 2, 29));
    }
  }

  @Test
  void objectFilesOfFormat2() throws IOException {
    try (GlintSession session = open("objects-2.zip")) {
      assertThat(session.context().objectFile(folder + "/objects").collect())
          .containsExactly(
              1,
              2L,
              "é",
              null,
              new Tuple2<>("k", 1.5),
              List.of(1, 2),
              LocalDate.of(2024, 2, 29),
              Optional.of(new Tuple3<>(1, 2, 3)),
              new Tuple4<>(1, 2, 3, 4),
              new Tuple5<>(1, 2, 3, 4, 5));
      assertThat(session.context().objectFile(folder + "/own").collect())
          .containsExactly(Map.entry("k", 1));
    }
  }

  @Test
  void partitionFoldersWithTheirOwnEscapesAreReadAndReplaced() throws IOException {
    try (GlintSession session = open("format-1.zip")) {
      String table = folder + "/partitioned";
      assertThat(text(session.read().parquet(table)))
          .isEqualTo("[1,Acme Inc.] [2,a<b|c ] [3,null] [4,x/y]");
      session
          .sql("FROM VALUES (5, 'Acme Inc.'), (6, 'a<b|c ') AS t(n, k)")
          .write()
          .mode("overwrite")
          .option("partitionOverwriteMode", "dynamic")
          .partitionBy("k")
          .parquet(table);
      assertThat(text(session.read().parquet(table)))
          .isEqualTo("[3,null] [4,x/y] [5,Acme Inc.] [6,a<b|c ]");
      assertThat(Path.of(table, "k=Acme Inc.")).isDirectory();
      assertThat(Path.of(table, "k=Acme Inc%2E")).doesNotExist();
    }
  }

  @Test
  void aWarehouseOfFormat1IsUpgradedByItsFirstWriteInAnyLocale() throws Exception {
    Path catalog = folder.resolve("warehouse/catalog.json");
    try (GlintSession session = open("format-1.zip")) {
      Files.setPosixFilePermissions(catalog, PosixFilePermissions.fromString("rw-------"));
      assertThat(text(session.table("cities"))).isEqualTo("[1,Tromsø] [2,Oslo]");
      assertThat(catalog).content(UTF_8).contains("\"formatVersion\" : 1");
      ProcessBuilder writer =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-XX:TieredStopAtLevel=1",
                  "-cp",
                  System.getProperty("java.class.path"),
                  InAsciiLocale.class.getName(),
                  folder.toString())
              .redirectErrorStream(true);
      writer.environment().put("LC_ALL", "C");
      Process process = writer.start();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      assertThat(process.waitFor()).as(output).isZero();
      assertThat(text(session.table("cities"))).isEqualTo("[2,Oslo] [11,Tromsø]");
      assertThat(text(session.read().parquet(folder + "/Ålesund")))
          .isEqualTo("[2,Oslo] [11,Tromsø]");
    }
    for (Path file : List.of(catalog, catalog.resolveSibling("log/000000000000000001.json"))) {
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
          .isEqualTo("rw-------");
    }
  }

  @Test
  void aWarehouseOfFormat2() throws IOException {
    try (GlintSession session = open("format-2.zip")) {
      assertThat(SessionTestBase.text(session.sql("SELECT count(*), sum(n) FROM counted")))
          .isEqualTo("[70,2485]");
      assertThat(text(session.table("shop.names"))).isEqualTo("[1,] [2,null] [4,Tromsø]");
      assertThat(SessionTestBase.text(session.sql("SHOW DATABASES"))).isEqualTo("[default] [shop]");
      assertThat(session.sql("SHOW TABLES IN shop").select("tableName").collectAsList())
          .hasToString("[[cities], [names]]");
    }
  }

  /** Runs where the JDK knows only ASCII file names. */
  static final class InAsciiLocale {
    public static void main(String[] arguments) {
      try (GlintSession session = session(arguments[0])) {
        session.sql(
            "INSERT OVERWRITE cities PARTITION (city = 'Tromsø') SELECT n + 10 FROM cities WHERE city = 'Tromsø'");
        session.table("cities").write().partitionBy("city").parquet(arguments[0] + "/Ålesund");
      }
    }
  }
}
