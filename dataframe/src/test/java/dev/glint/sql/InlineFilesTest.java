package dev.glint.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Small files that the warehouse keeps in its log. */
class InlineFilesTest {
  @TempDir Path folder;
  private GlintSession session;

  @BeforeEach
  void open() {
    session = GlintSession.builder().config("spark.sql.warehouse.dir", folder.toString()).create();
  }

  @AfterEach
  void close() {
    session.close();
  }

  private void reopen() {
    close();
    open();
  }

  private String rows(String query) {
    return session.sql(query).collectAsList().toString();
  }

  private List<Path> dataFiles() throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths.filter(path -> path.toString().endsWith(".parquet")).toList();
    }
  }

  @Test
  void smallInsertsMakeNoFileAndKeepTheirOrderAmongFiles() throws IOException {
    session.sql("CREATE TABLE t (n BIGINT, s STRING)");
    for (int n = 0; n < 40; n++) {
      session.sql("INSERT INTO t VALUES (" + n + ", 'a')");
    }
    assertThat(dataFiles()).isEmpty();
    session.sql("INSERT INTO t SELECT id, md5(string(id)) FROM range(40, 3000, 1, 1)");
    session.sql("INSERT INTO t VALUES (3000, 'b')");
    assertThat(dataFiles()).hasSize(1);
    reopen();
    assertThat(rows("SELECT n FROM t")).isEqualTo(rows("SELECT id FROM range(3001)"));
  }

  @Test
  void inlineRowsAreAlteredAndChanged() {
    session.sql("CREATE TABLE t (n INT, s STRING, k INT) PARTITIONED BY (k)");
    session.sql("INSERT INTO t VALUES (1, 'a', 1), (2, 'b', 1), (3, 'c', 2)");
    session.sql("ALTER TABLE t RENAME COLUMN s TO u");
    session.sql("INSERT INTO t VALUES (4, 'd', 2)");
    reopen();
    session.sql("UPDATE t SET u = 'x' WHERE n IN (2, 4)");
    session.sql("DELETE FROM t WHERE n = 3");
    reopen();
    assertThat(rows("SELECT * FROM t ORDER BY n")).isEqualTo("[[1,a,1], [2,x,1], [4,x,2]]");
  }

  @Test
  void inputFilesCanBeOpenedAndGoWithTheTable() throws IOException {
    session.sql("CREATE TABLE t (n INT)");
    session.sql("INSERT INTO t VALUES (7)");
    String[] files = session.table("t").inputFiles();
    Path file = Path.of(URI.create(files[0]));
    assertThat(dataFiles()).containsExactly(file);
    assertThat(session.read().parquet(files).first().getInt(0)).isEqualTo(7);
    assertThat(rows("SELECT _metadata.file_name, _metadata.file_size FROM t"))
        .isEqualTo("[[" + file.getFileName() + "," + Files.size(file) + "]]");
    session.sql("DROP TABLE t");
    assertThat(dataFiles()).isEmpty();
  }

  @Test
  void rowsDoNotPileUpInTheCatalog() throws IOException {
    session.sql("CREATE TABLE t (s STRING, k INT) PARTITIONED BY (k)");
    for (int k = 0; k < 90; k++) {
      session.sql("INSERT INTO t SELECT md5(string(id)), " + k + " FROM range(0, 350, 1, 1)");
    }
    assertThat(dataFiles()).hasSizeBetween(40, 90);
    assertThat(Files.size(folder.resolve("catalog.json"))).isLessThan(400 << 10);
    reopen();
    assertThat(rows("SELECT count(*), count(DISTINCT s, k) FROM t")).isEqualTo("[[31500,31500]]");
  }

  @Test
  void theDraftOfAKilledWriterIsReplaced() throws IOException {
    session.sql("CREATE TABLE t (n INT)");
    Path draft = Files.writeString(folder.resolve("log/.glint-draft"), "{".repeat(9000));
    session.sql("INSERT INTO t VALUES (1)");
    reopen();
    assertThat(draft).doesNotExist();
    assertThat(rows("FROM t")).isEqualTo("[[1]]");
  }
}
