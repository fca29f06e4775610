package dev.glint.connect.session;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.session.ApiBridge;
import dev.glint.session.Session;
import dev.glint.sql.Column;
import dev.glint.sql.Dataset;
import dev.glint.sql.GlintSession;
import dev.glint.sql.Row;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;

/** Passes between the public API and the syntax tree, as {@link ApiBridge} describes. */
public final class SqlInternals {
  @SuppressWarnings("unchecked") // There is one implementation.
  private static final ApiBridge<GlintSession, Dataset<?>, Column> BRIDGE =
      GlintSession.builder().unwrap(ApiBridge.class);

  private SqlInternals() {}

  public static GlintSession session(Session session) {
    return BRIDGE.session(session);
  }

  public static Dataset<Row> frame(GlintSession session, Relation relation) {
    return BRIDGE.frame(session, relation).toDF();
  }

  public static ResolvedQuery query(Dataset<?> dataset) {
    return BRIDGE.query(dataset);
  }

  public static Column column(Expr expression) {
    return BRIDGE.column(expression);
  }

  public static Expr expression(Column column) {
    return BRIDGE.expression(column);
  }

  public static Dataset<Row> inRepeatableOrder(Dataset<?> dataset) {
    return BRIDGE.inRepeatableOrder(dataset).toDF();
  }

  public static String html(Dataset<?> dataset, int numRows, int truncate) {
    return BRIDGE.html(dataset, numRows, truncate);
  }
}
