package dev.glint.sql.databases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.glint.sql.DataFrameReader;
import dev.glint.sql.Dataset;
import dev.glint.sql.Row;
import dev.glint.sql.databases.RemoteQueries.TrickyColumn;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What a database computes in Glint's place, and that the answers stay Glint's. */
abstract class PushdownContract extends DatabaseFixture {
  private static final int QUERIES = Integer.getInteger("queries.count", 120);
  private static final int FIRST_SEED = Integer.getInteger("queries.seed", 0);
  private static final String BY_CITY =
      "SELECT city, count(*), sum(total), avg(total) FROM orders JOIN customers c ON customer = c.id GROUP BY city";

  private String orders;
  private String customers;

  /** The database's types for some of the tricky columns, by their names. */
  Map<String, String> trickyTypes() {
    return Map.of();
  }

  /** More values for some of the tricky columns, which only this database can hold. */
  Map<String, List<String>> trickyValues() {
    return Map.of();
  }

  /** Whether it is sent more than conditions. */
  boolean isTrusted() {
    return true;
  }

  @BeforeAll
  void createShop() {
    customers = table("id INT PRIMARY KEY, city VARCHAR(20)");
    orders = table("id INT PRIMARY KEY, customer INT, total INT");
    insert(
        customers, 200, i -> i + ", " + List.of("'Oslo'", "'OSLO'", "'Rome'", "NULL").get(i % 4));
    insert(orders, 1000, i -> i + ", " + i % 250 + ", " + i % 7);
  }

  private void insert(String table, int count, IntFunction<String> row) {
    execute(
        IntStream.range(0, count)
            .mapToObj(row)
            .collect(Collectors.joining("), (", "INSERT INTO " + table + " VALUES (", ")")));
  }

  private DataFrameReader recorded(String table) {
    return reader(table).option("driver", RecordingDriver.class.getName());
  }

  /** Names the shop's tables. The options are those of the orders. */
  private void openShop(String... options) {
    DataFrameReader reader = recorded(orders);
    for (int i = 0; i < options.length; i += 2) {
      reader.option(options[i], options[i + 1]);
    }
    reader.load().createOrReplaceTempView("orders");
    recorded(customers).load().createOrReplaceTempView("customers");
  }

  private List<String> answer(String query) {
    Stream<String> rows = session.sql(query).collectAsList().stream().map(Row::toString);
    return (query.contains(" LIMIT ") ? rows : rows.sorted()).toList();
  }

  /** How many rows a query fetches, after checking its answer against the unoptimized one. */
  private long fetched(String query) {
    session.conf().set("glint.sql.optionalRules", "false");
    List<String> expected = answer(query);
    session.conf().unset("glint.sql.optionalRules");
    return RecordingDriver.record(() -> assertThat(answer(query)).isEqualTo(expected)).stream()
        .mapToLong(fetch -> fetch.rows().get())
        .sum();
  }

  private String plan(String query) {
    return session.sql("EXPLAIN " + query).first().getString(0);
  }

  @Test
  void aJoinWithGroupByFetchesOnlyItsResult() {
    openShop();
    assertThat(answer(BY_CITY)).hasSize(4).contains("[Oslo,200,597,2.985]");
    assertThat(fetched(BY_CITY)).isEqualTo(isTrusted() ? 4 : 1200);
  }

  @Test
  void conditionsAndLeadingRowsAreSent() {
    openShop();
    assertThat(fetched("SELECT * FROM orders WHERE id < 10 AND abs(total) = 1")).isEqualTo(10);
    assertThat(fetched("SELECT id FROM customers WHERE city = 'Rome'")).isEqualTo(50);
    assertThat(fetched("SELECT id FROM orders ORDER BY total DESC, id LIMIT 5 OFFSET 3"))
        .isEqualTo(isTrusted() ? 5 : 1000);
    assertThat(
            fetched(
                "SELECT customer, count(*) c FROM orders GROUP BY 1 HAVING c > 1 ORDER BY c, 1 LIMIT 3"))
        .isEqualTo(isTrusted() ? 3 : 1000);
  }

  @Test
  void aLocalJoinSendsTheRangeOfItsKeys() {
    openShop();
    assertThat(fetched("SELECT total FROM orders JOIN VALUES (5), (9) AS v(n) ON id = n"))
        .isEqualTo(5);
  }

  @Test
  void eachOptionKeepsItsPartLocal() {
    assumeTrue(isTrusted());
    openShop("pushDownPredicate", "false");
    assertThat(fetched("SELECT count(*) FROM orders WHERE id < 10")).isEqualTo(1000);
    openShop("pushDownAggregate", "false");
    assertThat(fetched("SELECT count(*) FROM orders WHERE id < 10")).isEqualTo(10);
    openShop("pushDownJoin", "false");
    assertThat(plan(BY_CITY)).doesNotContain(" JOIN ");
    openShop("pushDownLimit", "false");
    assertThat(fetched("SELECT id FROM orders ORDER BY id LIMIT 5")).isEqualTo(1000);
    openShop("pushDownOffset", "false");
    assertThat(fetched("SELECT id FROM orders ORDER BY id LIMIT 5 OFFSET 3")).isEqualTo(8);
  }

  @Test
  void tablesOfDifferentConnectionsAreJoinedHere() {
    openShop("sessionInitStatement", "SELECT 1");
    assertThat(RecordingDriver.record(() -> answer(BY_CITY))).hasSize(2);
  }

  @Test
  void aJoinThatMultipliesRowsIsDoneHere() {
    openShop();
    assertThat(fetched("SELECT a.id, b.id FROM customers a JOIN customers b ON a.id < b.id"))
        .isLessThanOrEqualTo(400);
  }

  @Test
  void eachPartitionIsGroupedByItself() {
    assumeTrue(isTrusted());
    openShop(
        "partitionColumn", "id", "lowerBound", "0", "upperBound", "1000", "numPartitions", "3");
    assertThat(fetched("SELECT count(*), avg(total), max(id) FROM orders WHERE id < 500"))
        .isEqualTo(3);
    assertThat(fetched("SELECT id FROM orders ORDER BY total, id LIMIT 4 OFFSET 1")).isEqualTo(15);
    assertThat(fetched("SELECT count(DISTINCT total) FROM orders")).isEqualTo(1000);
  }

  @Test
  void plansShowTheStatementButNoTextOfTheUser() {
    assumeTrue(isTrusted());
    openShop("dbtable", "(SELECT * FROM " + orders + " WHERE 'hunter2' <> '') o");
    assertThat(plan("SELECT max(total) FROM orders WHERE id > 7"))
        .contains("{SELECT MAX(", "FROM <query> WHERE ", " > 7")
        .doesNotContain("hunter2", url);
    assertThat(fetched("SELECT max(total) FROM orders WHERE id > 7")).isEqualTo(1);
  }

  @Test
  void estimatesFollowTheTableAndNotEarlierQueries() {
    assumeTrue(isTrusted());
    String table = table("c INT");
    read(table).createOrReplaceTempView("growing");
    insert(table, 30, String::valueOf);
    analyze(table);
    assertThat(plan("EXTENDED SELECT * FROM growing")).contains("~30 rows");
    insert(table, 30, String::valueOf);
    analyze(table);
    assertThat(plan("EXTENDED SELECT * FROM growing")).contains("~60 rows");
  }

  /** Brings the database's statistics of a table up to date. */
  void analyze(String table) {}

  @Test
  void rowCountsOrderTheJoins() {
    assumeTrue(isTrusted());
    analyze(orders);
    analyze(customers);
    openShop("pushDownJoin", "false");
    for (String from : List.of("orders o JOIN customers c", "customers c JOIN orders o")) {
      // A join shows the side that it builds last.
      assertThat(plan("SELECT * FROM " + from + " ON customer = c.id"))
          .containsSubsequence("jdbc " + orders + " ", "jdbc " + customers + " ");
    }
  }

  @Test
  void listsOfTheValuesOfOneColumnAreSent() {
    openShop();
    assertThat(fetched("SELECT * FROM orders WHERE id IN (3, 900) OR id IS NULL OR id < 1"))
        .isEqualTo(3);
    String many =
        IntStream.range(0, 3000).mapToObj(i -> "'" + i + "'").collect(Collectors.joining(", "));
    assertThat(answer("SELECT count(*) FROM customers WHERE city IN ('Rome', " + many + ")"))
        .containsExactly("[50]");
  }

  @Test
  void aTableOfTheCatalogIsSentWorkToo() {
    assumeTrue(isTrusted());
    String name = "remote_" + getClass().getSimpleName();
    session.sql(
        "CREATE TABLE %s USING jdbc OPTIONS (url '%s', dbtable '%s')".formatted(name, url, orders));
    try {
      String query = "SELECT max(total) FROM " + name + " WHERE id < 3";
      assertThat(plan(query)).contains("{SELECT MAX(");
      assertThat(answer(query)).containsExactly("[2]");
    } finally {
      session.sql("DROP TABLE " + name);
    }
  }

  @Test
  void onlyTheWholeSumCanOverflow() {
    String most = "9223372036854775807";
    read(table("c BIGINT", most, most, "-" + most)).createOrReplaceTempView("large");
    assertThat(answer("SELECT sum(c) FROM large")).containsExactly("[" + most + "]");
    assertThat(answer("SELECT avg(c) FROM large WHERE c > 0"))
        .containsExactly("[9.223372036854776E18]");
    assertThatThrownBy(() -> answer("SELECT sum(c) FROM large WHERE c > 0"))
        .hasMessageContaining("ARITHMETIC_OVERFLOW");
  }

  @Test
  void namesAndLiteralsStayText() {
    String name = "a\"b`c' ?; -- %s";
    String table = newName();
    String quoted = "`" + name.replace("`", "``") + "`";
    String text = "x\\\\\\' OR \\'1\\'=\\'1";
    writer(
            "SELECT * FROM VALUES ('" + text + "', 1), ('y', 2) AS t(" + quoted + ", c0)",
            "error",
            table)
        .save();
    read(table).createOrReplaceTempView("odd");
    assertThat(
            answer(
                "SELECT max("
                    + quoted
                    + "), sum(c0) FROM odd WHERE "
                    + quoted
                    + " = '"
                    + text
                    + "' GROUP BY c0"))
        .containsExactly("[x\\' OR '1'='1,1]");
  }

  @Test
  void randomQueriesGiveTheSameRowsWhereverTheyRun() {
    Random random = new Random(1);
    String a = trickyTable(random, 60, Map.of());
    register("a", recorded(a).option("preferTimestampNTZ", true));
    register("b", recorded(trickyTable(random, 30, Map.of())).option("preferTimestampNTZ", true));
    register("c", recorded("(SELECT * FROM " + trickyTable(random, 30, trickyValues()) + ") q"));
    register(
        "d",
        recorded(a)
            .options(
                Map.of(
                    "partitionColumn",
                    "k",
                    "lowerBound",
                    "0",
                    "upperBound",
                    "9",
                    "numPartitions",
                    "3")));
    SoftAssertions softly = new SoftAssertions();
    List<String> sent = new ArrayList<>();
    for (int seed = FIRST_SEED; seed < FIRST_SEED + QUERIES; seed++) {
      String query = new RemoteQueries(seed).text();
      List<String> expected = answer(query.replace("@", "local_"));
      String pushed = query.replace("@", "remote_");
      try {
        RecordingDriver.record(() -> assertThat(answer(pushed)).isEqualTo(expected))
            .forEach(fetch -> sent.add(fetch.sql()));
      } catch (AssertionError | RuntimeException e) {
        softly.fail("Seed " + seed + ": " + pushed + "\n" + plan(pushed) + "\n" + e.getMessage());
      }
    }
    softly.assertAll();
    for (String clause :
        isTrusted()
            ? List.of(" WHERE ", " JOIN ", " GROUP BY ", " ORDER BY ")
            : List.of(" WHERE ")) {
      assertThat(sent)
          .as(clause)
          .filteredOn(sql -> sql.contains(clause))
          .hasSizeGreaterThan(QUERIES / 40);
    }
  }

  private void register(String name, DataFrameReader reader) {
    Dataset<Row> rows = reader.load();
    rows.createOrReplaceTempView("remote_" + name);
    rows.checkpoint().createOrReplaceTempView("local_" + name);
  }

  private String trickyTable(Random random, int rows, Map<String, List<String>> more) {
    StringJoiner columns = new StringJoiner(", ").add("id INT PRIMARY KEY");
    for (TrickyColumn column : RemoteQueries.COLUMNS) {
      columns.add(column.name() + " " + trickyTypes().getOrDefault(column.name(), column.type()));
    }
    String table = table(columns.toString());
    execute("CREATE INDEX " + table + "_k ON " + table + " (k)");
    insert(
        table,
        rows,
        id -> {
          StringJoiner row = new StringJoiner(", ").add(String.valueOf(id));
          for (TrickyColumn column : RemoteQueries.COLUMNS) {
            List<String> values = new ArrayList<>(column.stored());
            values.addAll(more.getOrDefault(column.name(), List.of()));
            values.add("NULL");
            row.add(stored(column.name(), values.get(random.nextInt(values.size()))));
          }
          return row.toString();
        });
    analyze(table);
    return table;
  }

  /** A tricky value as this database takes it. */
  String stored(String column, String value) {
    return value;
  }
}
