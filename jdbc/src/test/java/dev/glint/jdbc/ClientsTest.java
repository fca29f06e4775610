package dev.glint.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.jooq.impl.DSL.field;
import static org.jooq.impl.DSL.name;
import static org.jooq.impl.DSL.sum;
import static org.jooq.impl.DSL.table;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.SQLDialect;
import org.jooq.impl.DSL;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.BadSqlGrammarException;
import org.springframework.jdbc.core.DataClassRowMapper;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcTemplate;
import org.springframework.jdbc.core.simple.SimpleJdbcInsert;
import sqlline.SqlLine;

/** Drives the driver through the libraries and tools that people use it with. */
class ClientsTest {
  record Sale(String city, BigDecimal total, LocalDate day) {}

  private static HikariDataSource pool(String name) {
    HikariConfig config = new HikariConfig();
    config.setJdbcUrl("jdbc:glint:mem:" + name);
    config.setUsername("ignored");
    config.setMaximumPoolSize(4);
    config.setSchema("default");
    config.setTransactionIsolation("TRANSACTION_READ_COMMITTED");
    config.addDataSourceProperty("spark.sql.ansi.doubleQuotedIdentifiers", "true");
    return new HikariDataSource(config);
  }

  @Test
  void pooledConnectionsShareTables() {
    try (HikariDataSource pool = pool("hikari")) {
      JdbcTemplate jdbc = new JdbcTemplate(pool);
      jdbc.execute("CREATE TABLE t (n INT)");
      IntStream.range(0, 20).parallel().forEach(n -> jdbc.update("INSERT INTO t VALUES (?)", n));
      pool.getHikariPoolMXBean().softEvictConnections();
      assertThat(jdbc.queryForObject("SELECT sum(n) FROM t", Integer.class)).isEqualTo(190);
      jdbc.execute("DROP TABLE t");
    }
  }

  @Test
  void springMapsRowsAndErrors() {
    try (HikariDataSource pool = pool("spring")) {
      JdbcTemplate jdbc = new JdbcTemplate(pool);
      LocalDate day = LocalDate.of(2024, 2, 29);
      jdbc.execute("CREATE TABLE sales (city STRING, total DECIMAL(9, 2), day DATE)");
      assertThat(
              jdbc.batchUpdate(
                  "INSERT INTO sales VALUES (?, ?, ?)",
                  List.of(
                      new Object[] {"Oslo", new BigDecimal("1.5"), day},
                      new Object[] {"Lima", null, null})))
          .containsExactly(1, 1);
      new SimpleJdbcInsert(jdbc)
          .withTableName("sales")
          .execute(Map.of("city", "Pune", "total", 2, "day", day));
      assertThat(
              new NamedParameterJdbcTemplate(jdbc)
                  .query(
                      "SELECT * FROM sales WHERE city IN (:cities) ORDER BY city",
                      Map.of("cities", List.of("Lima", "Pune")),
                      new DataClassRowMapper<>(Sale.class)))
          .containsExactly(
              new Sale("Lima", null, null), new Sale("Pune", new BigDecimal("2.00"), day));
      assertThatThrownBy(() -> jdbc.queryForList("SELECT nothing FROM sales"))
          .isInstanceOf(BadSqlGrammarException.class);
      jdbc.execute("DROP TABLE sales");
    }
  }

  @Test
  void jooqBuildsQueriesAndReadsTheCatalog() {
    try (HikariDataSource pool = pool("jooq")) {
      DSLContext sql = DSL.using(pool, SQLDialect.DEFAULT);
      Field<String> city = field(name("city"), String.class);
      Field<Integer> total = field(name("total"), Integer.class);
      sql.execute("CREATE TABLE sales (city STRING, total INT)");
      sql.insertInto(table(name("sales")), city, total)
          .values("Oslo", 1)
          .values("Oslo", 2)
          .values("Lima", -4)
          .execute();
      assertThat(
              sql.select(city, sum(total))
                  .from(table(name("sales")))
                  .where(total.gt(0))
                  .groupBy(city)
                  .fetchMap(city, sum(total)))
          .isEqualTo(Map.of("Oslo", BigDecimal.valueOf(3)));
      assertThat(sql.meta().getTables("sales").get(0).fields())
          .extracting(Field::getName)
          .containsExactly("city", "total");
      sql.execute("DROP TABLE sales");
    }
  }

  @Test
  void sqlLineRunsAScript(@TempDir Path folder) throws IOException {
    Path script = folder.resolve("script.sql");
    Files.writeString(
        script,
        """
        !set outputFormat csv
        CREATE TABLE pets (name STRING, tricks ARRAY<STRING>);
        INSERT INTO pets VALUES ('Rex', array('sit', 'stay'));
        SELECT * FROM pets;
        !tables
        !columns pets
        !primarykeys pets
        !dbinfo
        """);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    SqlLine shell = new SqlLine();
    shell.setOutputStream(new PrintStream(bytes, true, StandardCharsets.UTF_8));
    shell.setErrorStream(new PrintStream(bytes, true, StandardCharsets.UTF_8));
    String[] arguments = {
      "-u",
      "jdbc:glint:",
      "-n",
      "",
      "-p",
      "",
      "--run=" + script,
      "--historyFile=" + folder.resolve("history"),
      "--propertiesFile=" + folder.resolve("settings")
    };
    SqlLine.Status status = shell.begin(arguments, InputStream.nullInputStream(), false);
    assertThat(bytes.toString(StandardCharsets.UTF_8))
        .contains("'Rex','[sit, stay]'", "'default','pets','TABLE'", "'tricks','2003'")
        .doesNotContain("Error");
    assertThat(status).isEqualTo(SqlLine.Status.OK);
  }
}
