package dev.glint.queries;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * Writes random queries in the SQL that Spark and DuckDB read alike. Every relation has the integer
 * columns a, b and c and the text s, so that any query fits wherever another does.
 */
final class QueryGenerator {
  static final List<String> TABLES = List.of("t0", "t1", "t2", "t3");

  private static final String EVERYTHING =
      "a NULLS FIRST, b DESC NULLS LAST, c NULLS LAST, s NULLS FIRST";

  private final Random random;
  private final List<String> tables = new ArrayList<>(TABLES);
  private int aliases;

  /** The relations that the query being written may be correlated with. */
  private List<String> enclosing = List.of();

  /** How many more nested queries may be made, which keeps the products of tables small. */
  private int budget = 5;

  QueryGenerator(Random random) {
    this.random = random;
  }

  String query() {
    if (chance(15)) {
      String definition = query(List.of());
      tables.addAll(Collections.nCopies(5, "w"));
      budget = Math.max(budget, 2);
      return "WITH w AS (" + definition + ") " + query(List.of());
    }
    return chance(5) ? lookalikes() : query(List.of());
  }

  /** Equal and nearly equal aggregates, side by side. */
  private String lookalikes() {
    String from = " FROM t0 x, t1 y WHERE x.a = y.a AND ";
    String one = "(SELECT count(*) n, sum(x.b) m" + from + comparison(List.of("x")) + ")";
    String other =
        "(SELECT max(y.c) n, count(x.c) m" + from + comparison(List.of(pick("x", "y"))) + ")";
    String groups = "(SELECT a, sum(b) b FROM t2 GROUP BY a)";
    return "SELECT * FROM "
        + one
        + " p, "
        + other
        + " q, "
        + groups
        + " r, "
        + groups
        + " u WHERE "
        + pick("r.a = u.b", "r.a < u.a AND p.n > 0");
  }

  /** The {@code outer} relations are those that it may be correlated with. */
  private String query(List<String> outer) {
    List<String> before = enclosing;
    enclosing = outer;
    budget--;
    String query = block(outer);
    enclosing = before;
    return query;
  }

  /** Spark lets a subquery see only the query right around it. */
  private String subquery(List<String> visible) {
    return query(
        chance(75)
            ? visible.stream().filter(name -> !enclosing.contains(name)).toList()
            : List.of());
  }

  private String block(List<String> outer) {
    int kind = random.nextInt(20);
    if (kind < 2 && budget > 0) {
      String operator =
          pick(
              "UNION ALL",
              "UNION ALL",
              "UNION",
              "INTERSECT",
              "EXCEPT",
              "INTERSECT ALL",
              "EXCEPT ALL");
      return "(" + query(outer) + ") " + operator + " (" + query(outer) + ")";
    }
    List<String> own = new ArrayList<>();
    String from = from(own, outer);
    List<String> visible = new ArrayList<>(own);
    visible.addAll(outer);
    String rows = " FROM " + from + where(own, outer, visible);
    if (kind < 7) {
      return aggregate(own, rows);
    } else if (kind < 9) {
      return window(own, rows);
    }
    String last =
        chance(25) && budget > 0
            ? (chance(60)
                ? scalar(visible)
                : "CASE WHEN " + membership(visible) + " THEN 1 ELSE 0 END")
            : value(visible);
    String select =
        "SELECT "
            + (chance(15) ? "DISTINCT " : "")
            + column(own)
            + " a, "
            + value(own)
            + " b, "
            + last
            + " c, "
            + pick(own)
            + ".s s"
            + rows;
    return chance(15)
        ? select
            + " ORDER BY "
            + EVERYTHING
            + " LIMIT "
            + random.nextInt(5)
            + (chance(30) ? " OFFSET 1" : "")
        : select;
  }

  private String aggregate(List<String> own, String rows) {
    String having = chance(30) ? " HAVING " + call(own) + " " + operator() + " " + constant() : "";
    if (chance(30)) {
      return "SELECT "
          + call(own)
          + " a, "
          + call(own)
          + " b, "
          + call(own)
          + " c, min("
          + pick(own)
          + ".s) s"
          + rows
          + having;
    }
    String key = column(own);
    String text = pick(own) + ".s";
    String select =
        "SELECT " + key + " a, " + call(own) + " b, " + call(own) + " c, " + text + " s" + rows;
    String keys = key + ", " + text;
    // Over no rows, the engines disagree on whether there is a grand total.
    return select
        + " GROUP BY "
        + (chance(30)
            ? pick("ROLLUP", "CUBE") + "(" + keys + ") HAVING count(*) > 0"
            : keys + having);
  }

  private String window(List<String> own, String rows) {
    String key = column(own);
    String function = pick("rank()", "dense_rank()", "count(*)", "sum(" + column(own) + ")");
    String over =
        " OVER ("
            + (chance(75) ? "PARTITION BY " + key : "")
            + " ORDER BY "
            + column(own)
            + " NULLS FIRST)";
    String select =
        "SELECT "
            + key
            + " a, "
            + column(own)
            + " b, "
            + function
            + over
            + " c, "
            + pick(own)
            + ".s s"
            + rows;
    return chance(50)
        ? "SELECT * FROM (" + select + ") ranked WHERE c " + pick("<=", "<", "=") + " 2"
        : select;
  }

  private String call(List<String> own) {
    String argument =
        chance(20)
            ? "CASE WHEN " + comparison(own) + " THEN " + column(own) + " END"
            : own.get(0) + "." + pick("a", "b", "c");
    String call =
        chance(25)
            ? "count(*)"
            : pick("count(", "sum(", "min(", "max(")
                + (chance(8) ? "DISTINCT " : "")
                + argument
                + ")";
    return chance(10) ? call + " FILTER (WHERE " + comparison(own) + ")" : call;
  }

  private String from(List<String> own, List<String> outer) {
    StringBuilder text = new StringBuilder(relation(own, outer));
    while (own.size() < 4 && chance(outer.isEmpty() ? 55 : 25)) {
      List<String> before = List.copyOf(own);
      if (chance(15) && budget > 0) {
        text.append(pick(" JOIN", " LEFT JOIN"))
            .append(" LATERAL (")
            .append(query(before))
            .append(") ")
            .append(alias(own))
            .append(" ON TRUE");
        continue;
      }
      String type = pick("", "", "", " LEFT", " LEFT", " RIGHT", " FULL", " SEMI", " ANTI");
      text.append(type).append(" JOIN ").append(relation(own, outer));
      String right = own.get(own.size() - 1);
      text.append(" ON ").append(link(before, List.of(right)));
      if (chance(35)) {
        text.append(" AND ").append(type.isEmpty() ? condition(own, 1) : comparison(own));
      }
      if (type.equals(" SEMI") || type.equals(" ANTI")) {
        own.remove(right);
      }
    }
    return text.toString();
  }

  private String relation(List<String> own, List<String> outer) {
    return (budget > 0 && chance(30)
            ? "(" + query(chance(50) ? outer : List.of()) + ")"
            : pick(tables))
        + " "
        + alias(own);
  }

  private String alias(List<String> own) {
    own.add("r" + aliases++);
    return own.get(own.size() - 1);
  }

  private String where(List<String> own, List<String> outer, List<String> visible) {
    List<String> terms = new ArrayList<>();
    if (!outer.isEmpty() && chance(75)) {
      terms.add(link(own, outer));
    }
    while (terms.size() < 3 && chance(40)) {
      terms.add(condition(chance(70) ? own : visible, 2));
    }
    return terms.isEmpty() ? "" : " WHERE " + String.join(" AND ", terms);
  }

  private String link(List<String> one, List<String> other) {
    String operator = chance(75) ? "=" : pick("<", ">=", "<>", "IS NOT DISTINCT FROM");
    return "(" + column(one) + (chance(10) ? " + 1 " : " ") + operator + " " + column(other) + ")";
  }

  private String condition(List<String> visible, int depth) {
    int kind = random.nextInt(20);
    if (kind < 4 && depth > 0) {
      return "("
          + condition(visible, depth - 1)
          + pick(" OR ", " OR ", " AND ")
          + condition(visible, depth - 1)
          + ")";
    } else if (kind < 5 && depth > 0) {
      return "(NOT " + condition(visible, depth - 1) + ")";
    } else if (kind < 10 && budget > 0) {
      return membership(visible);
    } else if (kind < 12 && budget > 0) {
      return "(" + column(visible) + " " + operator() + " " + scalar(visible) + ")";
    }
    return comparison(visible);
  }

  private String membership(List<String> visible) {
    String not = chance(40) ? "NOT " : "";

    return chance(50)
        ? "(" + not + "EXISTS (" + subquery(visible) + "))"
        : "("
            + column(visible)
            + " "
            + not
            + "IN (SELECT "
            + pick("a", "b", "c")
            + " FROM ("
            + subquery(visible)
            + ") members))";
  }

  private String scalar(List<String> visible) {
    String rows = " FROM (" + subquery(visible) + ") one";
    return chance(75)
        ? "(SELECT "
            + pick("count(*)", "count(b) + 1", "max(c)", "sum(a)", "coalesce(min(b), 2)")
            + rows
            + ")"
        : "(SELECT c" + rows + " ORDER BY c NULLS LAST LIMIT 1)";
  }

  private String comparison(List<String> visible) {
    return "("
        + switch (random.nextInt(9)) {
          case 0 -> column(visible) + pick(" IS NULL", " IS NOT NULL");
          case 1 ->
              column(visible)
                  + pick(" IN (", " NOT IN (")
                  + constant()
                  + ", "
                  + pick(constant(), constant(), "NULL")
                  + ")";
          case 2 ->
              pick(visible) + ".s " + operator() + " " + pick("'x'", "'y'", pick(visible) + ".s");
          case 3, 4 -> column(visible) + " " + operator() + " " + value(visible);
          default -> column(visible) + " " + operator() + " " + constant();
        }
        + ")";
  }

  private String value(List<String> visible) {
    return switch (random.nextInt(12)) {
      case 0 -> column(visible) + " + " + column(visible);
      case 1 -> "coalesce(" + column(visible) + ", " + constant() + ")";
      case 2 ->
          "CASE WHEN "
              + comparison(visible)
              + " THEN "
              + column(visible)
              + " ELSE "
              + constant()
              + " END";
      case 3 -> constant();
      default -> column(visible);
    };
  }

  private String column(List<String> visible) {
    return pick(visible) + "." + pick("a", "b", "c");
  }

  private String operator() {
    return pick("=", "=", "<>", "<", "<=", ">", ">=");
  }

  private String constant() {
    return String.valueOf(random.nextInt(4));
  }

  private boolean chance(int percent) {
    return random.nextInt(100) < percent;
  }

  private String pick(String... choices) {
    return pick(List.of(choices));
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
