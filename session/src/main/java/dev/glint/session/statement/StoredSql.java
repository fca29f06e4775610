package dev.glint.session.statement;

import dev.glint.analyzer.WrittenTable;
import dev.glint.logical.DeepStack;
import dev.glint.parser.SqlParser;
import dev.glint.session.state.SessionState;
import dev.glint.spi.catalog.TableDescription;
import dev.glint.spi.catalog.TableFormat;
import dev.glint.spi.catalog.TableFormats;
import dev.glint.spi.catalog.change.Constraint;
import dev.glint.syntax.Expr;
import dev.glint.types.Semantics;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The expressions that a table keeps as text, which every session reads alike. */
final class StoredSql {
  private StoredSql() {}

  /** A text that a session has read, as it is kept. */
  static String portable(String sql, SessionState session) {
    return session.parser().quotesAsUsual()
        ? sql
        : DeepStack.call(false, () -> session.parser().portable(sql));
  }

  static Expr parse(String sql) {
    return DeepStack.call(false, () -> new SqlParser(Semantics.DEFAULT).expression(sql));
  }

  /** The condition of a table's CHECK, which a row fails if this is false. */
  static Expr check(String sql, TableDescription table) {
    TableFormat format = TableFormats.find(table.format());
    return format != null && format.nullFailsCheck()
        ? Expr.Call.of("coalesce", parse(sql), Expr.Literal.of(false))
        : parse(sql);
  }

  static WrittenTable of(TableDescription table) {
    List<WrittenTable.Check> checks = new ArrayList<>();
    for (Constraint constraint : table.rules().constraints()) {
      String sql = constraint.condition();
      if (sql != null) {
        checks.add(new WrittenTable.Check(constraint.name(), sql, check(sql, table)));
      }
    }

    return new WrittenTable(
        table.schema(),
        table.partitionedBy(),
        parse(table.defaults()),
        parse(table.rules().generated()),
        table.rules().identities(),
        checks);
  }

  private static Map<String, Expr> parse(Map<String, String> texts) {
    Map<String, Expr> parsed = new HashMap<>();
    texts.forEach((column, sql) -> parsed.put(column, parse(sql)));
    return parsed;
  }
}
