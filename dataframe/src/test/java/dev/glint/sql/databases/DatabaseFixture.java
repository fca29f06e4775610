package dev.glint.sql.databases;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.sql.DataFrameReader;
import dev.glint.sql.DataFrameWriter;
import dev.glint.sql.Dataset;
import dev.glint.sql.GlintSession;
import dev.glint.sql.Row;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TimeZone;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** One database, and a JVM and a session in New York, whose clock skips and repeats hours. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(120)
abstract class DatabaseFixture {
  final GlintSession session = GlintSession.builder().master("local[2]").getOrCreate().newSession();
  String url;
  private final TimeZone usualZone = TimeZone.getDefault();
  private Connection keeper;
  private int tables;

  /** The URL of an empty database. */
  abstract String create(Path folder) throws Exception;

  @BeforeAll
  void connect(@TempDir Path folder) throws Exception {
    useZone(TimeZone.getTimeZone("America/New_York"));
    session.conf().set("spark.sql.session.timeZone", "America/New_York");
    url = create(folder);
    keeper = DriverManager.getConnection(url);
  }

  @AfterAll
  void disconnect() throws Exception {
    useZone(usualZone);
    if (keeper != null) {
      keeper.close();
    }
    disconnected();
  }

  /** Frees what {@link #create} made. */
  void disconnected() throws Exception {}

  private static void useZone(TimeZone zone) {
    TimeZone.setDefault(zone);
    org.h2.util.DateTimeUtils.resetCalendar();
  }

  String newName() {
    return "t" + ++tables;
  }

  /** A new table with the given rows, each without its parentheses. */
  String table(String columns, String... rows) {
    String name = newName();
    execute("CREATE TABLE " + name + " (" + columns + ")");
    for (String row : rows) {
      execute("INSERT INTO " + name + " VALUES (" + row + ")");
    }
    return name;
  }

  void execute(String sql) {
    try (Statement statement = keeper.createStatement()) {
      statement.execute(sql);
    } catch (SQLException e) {
      throw new AssertionError(sql, e);
    }
  }

  /** The first column of a query, as the driver alone gives it. */
  List<String> ask(String query) {
    try (Statement statement = keeper.createStatement();
        ResultSet rows = statement.executeQuery(query)) {
      List<String> values = new ArrayList<>();
      while (rows.next()) {
        values.add(rows.getString(1));
      }
      return values;
    } catch (SQLException e) {
      throw new AssertionError(query, e);
    }
  }

  /** The tables that a write made for itself. */
  List<String> scratchTables() {
    return ask(
        "SELECT table_name FROM information_schema.tables WHERE lower(table_name) LIKE 'glint%'");
  }

  DataFrameReader reader(String table) {
    return session.read().format("jdbc").option("url", url).option("dbtable", table);
  }

  Dataset<Row> read(String table) {
    return reader(table).load();
  }

  DataFrameWriter<Row> writer(String query, String mode, String table) {
    return session
        .sql(query)
        .write()
        .mode(mode)
        .format("jdbc")
        .option("url", url)
        .option("dbtable", table);
  }

  /** The type and the values of a column, as in {@code int: 1, 2}. Bytes are in hexadecimal. */
  static String shown(Dataset<Row> rows) {
    String type = rows.schema().apply(0).dataType().simpleString();
    String text = type.equals("binary") ? "hex(c)" : "CAST(c AS STRING)";
    return rows.selectExpr(text).collectAsList().stream()
        .map(row -> String.valueOf(row.get(0)))
        .collect(Collectors.joining(", ", type + ": ", ""));
  }

  /**
   * Each line is {@code declared type | values, parted by semicolons | what is read}. Every value
   * must also be found by a condition, which the database may be asked to apply.
   */
  void assertReads(String lines) {
    org.assertj.core.api.SoftAssertions.assertSoftly(
        softly -> {
          for (String line : lines.lines().toList()) {
            String[] parts = line.split(" \\| ");
            softly
                .assertThatCode(
                    () -> {
                      String table = table("c " + parts[0], parts[1].split("; "));
                      boolean wallClock = parts[2].contains("timestamp_ntz");
                      DataFrameReader reader =
                          reader(table).option("preferTimestampNTZ", wallClock);
                      assertThat(shown(reader.load())).isEqualTo(parts[2]);
                      assertEachValueIsFound(reader.load());
                    })
                .as(line)
                .doesNotThrowAnyException();
          }
        });
  }

  private void assertEachValueIsFound(Dataset<Row> rows) {
    String type = rows.schema().apply(0).dataType().sql();
    Dataset<Row> copy = rows.checkpoint();
    List<String> conditions = new ArrayList<>(List.of("c IS NULL", "c IS NOT NULL"));
    if (!type.matches("BINARY|ARRAY.*")) {
      for (Row row : copy.where("c IS NOT NULL").selectExpr("CAST(c AS STRING)").collectAsList()) {
        String literal = "CAST('" + row.getString(0).replace("'", "\\'") + "' AS " + type + ")";
        Stream.of("c = ", "c <= ", "c >= ").forEach(start -> conditions.add(start + literal));
      }
    }
    for (String condition : conditions) {
      assertThat(rows.where(condition).count())
          .as(condition)
          .isEqualTo(copy.where(condition).count());
    }
  }

  /** Writes one column of values and a NULL, and expects the same values back. */
  void assertSurvives(String type, String... values) {
    String rows =
        Stream.concat(Arrays.stream(values), Stream.of("NULL"))
            .map(value -> "(CAST(" + value + " AS " + type + "))")
            .collect(Collectors.joining(", ", "SELECT * FROM VALUES ", " AS t(c)"));
    String table = newName();
    writer(rows, "error", table).save();
    Dataset<Row> back = reader(table).option("preferTimestampNTZ", type.contains("NTZ")).load();
    assertThat(back.selectExpr("CAST(c AS " + type + ")").collectAsList())
        .as(type)
        .containsExactlyInAnyOrderElementsOf(session.sql(rows).collectAsList());
  }
}
