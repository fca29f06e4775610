package dev.glint.sql.databases;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.StringJoiner;

/** Random queries over the tables {@code @a} to {@code @d}, whose columns are {@link #COLUMNS}. */
final class RemoteQueries {
  /**
   * A column on whose values databases and Glint tend to disagree.
   *
   * @param type in standard SQL
   * @param stored its values, in SQL that every database takes
   * @param literals what it is compared with, in Glint's SQL
   */
  record TrickyColumn(String name, String type, List<String> stored, List<String> literals) {}

  private static final String TEXTS = "'a'|'A'|'a '|'á'|'b'|'B'|''|'Z'|'ß'|'ss'|'～'|'😀'|'%s ?'";
  private static final String LONG_TEXT = "'" + "x".repeat(1100);
  private static final String TIMES =
      "'2024-03-10 02:30:00'|'2024-03-10 03:15:00'|'2024-03-10 03:30:00'|'2024-11-03 01:30:00.000001'|'1999-12-31 23:59:59'";

  static final List<TrickyColumn> COLUMNS =
      List.of(
          column("k", "INT", "0|1|2|3|4|5|6|7|8|9|10|11|-1", "0|3|7|2.5|5000000000"),
          column("m", "INT", "2147483647|-2147483648|1|2|7", "2147483647|-2147483648|2"),
          column(
              "n",
              "BIGINT",
              "9223372036854775807|-9223372036854775807|9007199254740993|1|-3",
              "1|9007199254740992|9223372036854775807"),
          column("p", "DECIMAL(10, 2)", "0.01|-0.05|1.10|2.50|99999999.99|3", "1.1|0|2.505|3"),
          column(
              "x",
              "DOUBLE PRECISION",
              "0.1|0.30000000000000004|1e300|-2.5|0",
              "0.1D|0.3D|-0.0D|double('NaN')"),
          column("f", "BOOLEAN", "TRUE|FALSE", "TRUE|FALSE"),
          column("s", "VARCHAR(20)", TEXTS, TEXTS + "|'\\' OR 1=1 --'|'\\\\'"),
          column("c", "CHAR(3)", "'a'|'A'|'ab'|'abc'|''", "'a'|'a  '|'ab '|'B'|''"),
          column(
              "t",
              "TEXT",
              "'a'|'A'|" + LONG_TEXT + "b'|" + LONG_TEXT + "a'",
              "'a'|'x'|" + LONG_TEXT + "a'"),
          column(
              "d",
              "DATE",
              "'2024-01-01'|'2024-02-29'|'1969-12-31'|'9999-12-30'|'9999-12-31'",
              "DATE '2024-01-01'|DATE '1970-01-01'|DATE '9999-12-30'"),
          column("w", "TIMESTAMP", TIMES, TIMES),
          column(
              "z",
              "TIMESTAMP WITH TIME ZONE",
              "'2024-11-03 05:30:00+00:00'|'2024-11-03 06:30:00+00:00'|'2024-11-03 07:30:00+02:00'",
              "TIMESTAMP '2024-11-03 05:30:00Z'|TIMESTAMP '2024-11-03 06:00:00Z'"));

  private final SplittableRandom random;

  /** A few for each query, so that one that a database is not trusted with spoils few queries. */
  private final List<TrickyColumn> columns = new ArrayList<>();

  private final List<String> aliases = new ArrayList<>();

  RemoteQueries(long seed) {
    this.random = new SplittableRandom(seed);
    repeat(2, () -> columns.add(pick(COLUMNS)));
  }

  private static TrickyColumn column(String name, String type, String stored, String literals) {
    return new TrickyColumn(
        name, type, List.of(stored.split("\\|")), List.of(literals.split("\\|")));
  }

  /** A query whose rows come in one order, or all of whose rows are given. */
  String text() {
    String from = from();
    String where = random.nextBoolean() ? " WHERE " + condition(2) : "";
    if (random.nextInt(6) == 0) {
      String key = pick("k", "id", "s", "d");
      where +=
          "%s %s (SELECT 1 FROM %s e WHERE e.%s = %s.%4$s AND e.id < 20)"
              .formatted(
                  where.isEmpty() ? " WHERE" : " AND",
                  pick("EXISTS", "NOT EXISTS"),
                  table(),
                  key,
                  alias());
    }
    List<String> outputs = new ArrayList<>();
    String grouping = "";
    if (random.nextInt(3) == 0) {
      repeat(1 + random.nextInt(3), () -> outputs.add(value()));
    } else {
      repeat(random.nextInt(3), () -> outputs.add(value()));
      grouping = outputs.isEmpty() ? "" : " GROUP BY " + String.join(", ", outputs);
      repeat(random.nextInt(3) + (outputs.isEmpty() ? 1 : 0), () -> outputs.add(aggregate()));
      grouping +=
          random.nextInt(5) == 0
              ? " HAVING " + pick("count(*) > 1", "sum(t0.k) < 20", "max(t0.s) > 'a'")
              : "";
    }
    StringJoiner list = new StringJoiner(", ");
    StringJoiner order = new StringJoiner(", ");
    for (int i = 0; i < outputs.size(); i++) {
      list.add(outputs.get(i) + " AS o" + i);
      order.add("o" + i + pick("", " DESC") + pick("", "", " NULLS FIRST", " NULLS LAST"));
    }
    String query = "SELECT " + list + " FROM " + from + where + grouping;
    return switch (random.nextInt(7)) {
      case 0, 1 -> query + " ORDER BY " + order + " LIMIT " + (1 + random.nextInt(9));
      case 2 -> query + " ORDER BY " + order + " LIMIT 4 OFFSET " + random.nextInt(5);
      case 3 -> "SELECT count(*), count(DISTINCT o0), max(o0) FROM (" + query + ")";
      default -> query;
    };
  }

  private String from() {
    StringBuilder from = new StringBuilder(table() + " t0");
    aliases.add("t0");
    for (int joins = random.nextInt(5) / 2 + random.nextInt(5) / 4; joins > 0; joins--) {
      String alias = "t" + aliases.size();
      String key = random.nextInt(3) == 0 ? pick(columns).name() : pick("k", "id");
      String other = key.equals("id") ? "k" : key;
      String table =
          random.nextInt(5) == 0 ? "(SELECT * FROM " + table() + " WHERE k > 2)" : table();
      from.append(
          " %s JOIN %s %s ON %s.%s %s %3$s.%s"
              .formatted(
                  pick("", "", "", "LEFT", "LEFT", "RIGHT", "FULL"),
                  table,
                  alias,
                  alias(),
                  other,
                  pick("=", "=", "=", "=", "<=>"),
                  key));
      aliases.add(alias);
      from.append(random.nextInt(4) == 0 ? " AND " + condition(0) : "");
    }
    return from.toString();
  }

  private String condition(int depth) {
    TrickyColumn column = pick(columns);
    String left = alias() + "." + column.name();
    String operator = pick(" = ", " = ", " <> ", " < ", " >= ", " > ", " <=> ");
    return switch (random.nextInt(depth > 0 ? 11 : 8)) {
      case 0 -> left + pick(" IS NULL", " IS NOT NULL");
      case 1 ->
          left
              + pick("", " NOT")
              + " IN ("
              + pick(column.literals())
              + ", "
              + pick(column.literals())
              + pick(")", ")", ", NULL)");
      case 2 -> left + operator + alias() + "." + column.name();
      case 3 ->
          pick(alias() + ".f", number() + operator + number(), "length(" + alias() + ".s) = 1");
      case 8 -> "(" + condition(depth - 1) + " OR " + condition(depth - 1) + ")";
      case 9 -> "(" + condition(depth - 1) + " AND " + condition(depth - 1) + ")";
      case 10 -> "NOT (" + condition(depth - 1) + ")";
      default -> left + operator + pick(column.literals());
    };
  }

  private String value() {
    String name = pick(columns).name();
    String column = alias() + "." + name;
    return switch (random.nextInt(10)) {
      case 0 -> number();
      case 1 -> "coalesce(" + column + ", " + alias() + "." + name + ")";
      case 2 -> "CASE WHEN " + condition(0) + " THEN " + pick(column, "'a' ELSE 'A'") + " END";
      case 3 -> "(" + condition(0) + ")";
      default -> column;
    };
  }

  private String number() {
    return pick(
            "#.k",
            "#.m",
            "#.p",
            "#.n",
            "#.k + 1",
            "#.p * #.m",
            "#.p - #.k",
            "bigint(#.m) * #.m",
            "if(#.f, #.p, -1)",
            "if(#.k > 3, 1, 0)")
        .replace("#", alias());
  }

  private String aggregate() {
    String distinct = pick("", "", "", "DISTINCT ");
    String call =
        switch (random.nextInt(7)) {
          case 0 -> "count(*)";
          case 1 -> "count(" + distinct + value() + ")";
          case 2, 3 -> pick("min(", "max(") + value() + ")";
          case 4 -> "sum(" + distinct + alias() + pick(".k)", ".m)", ".p)");
          default -> pick("try_sum(", "avg(") + distinct + number() + ")";
        };
    return call + (random.nextInt(6) == 0 ? " FILTER (WHERE " + condition(0) + ")" : "");
  }

  private String table() {
    return pick("@a", "@a", "@a", "@b", "@b", "@b", "@c", "@d");
  }

  private String alias() {
    return pick(aliases);
  }

  private static void repeat(int times, Runnable action) {
    for (int i = 0; i < times; i++) {
      action.run();
    }
  }

  private String pick(String... choices) {
    return pick(List.of(choices));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
