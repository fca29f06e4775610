package dev.glint.sql;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.session.Session;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;

/**
 * What Glint's own plug-ins need to pass between this API and the syntax tree. It is no part of the
 * API, and changes without notice.
 */
public final class SqlInternals {
  private SqlInternals() {}

  public static GlintSession session(Session session) {
    return new GlintSession(session);
  }

  /** The rows of a relation, which is resolved now. */
  public static Dataset<Row> frame(GlintSession session, Relation relation) {
    return Dataset.of(session, relation);
  }

  public static ResolvedQuery query(Dataset<?> dataset) {
    return dataset.query();
  }

  public static Column column(Expr expression) {
    return new Column(expression);
  }

  public static Expr expression(Column column) {
    return column.expr;
  }

  /** An expression under the name that {@link Dataset#select} would give it. */
  public static Expr item(Expr expression) {
    return new Column(expression).asItem();
  }

  /** The same rows, in an order that every run repeats. */
  public static Dataset<Row> inRepeatableOrder(Dataset<Row> frame) {
    return Reshaping.inRepeatableOrder(frame);
  }

  /** {@link Dataset#showString} as a table of HTML. */
  public static String html(Dataset<?> dataset, int numRows, int truncate) {
    return new DatasetActions<>(dataset).html(numRows, truncate);
  }
}
