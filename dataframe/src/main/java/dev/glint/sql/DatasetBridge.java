package dev.glint.sql;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.session.ApiBridge;
import dev.glint.session.Session;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;

/** What Glint's own plug-ins reach of this package beyond its API. */
final class DatasetBridge implements ApiBridge<GlintSession, Dataset<?>, Column> {
  @Override
  public GlintSession session(Session session) {
    return new GlintSession(session);
  }

  @Override
  public GlintSession borrowedSession(Session session, Runnable stop) {
    return new GlintSession(session, stop);
  }

  @Override
  public Dataset<Row> frame(GlintSession session, Relation relation) {
    return Dataset.of(session, relation);
  }

  @Override
  public ResolvedQuery query(Dataset<?> dataset) {
    return dataset.query();
  }

  @Override
  public Column column(Expr expression) {
    return new Column(expression);
  }

  @Override
  public Expr expression(Column column) {
    return column.expr;
  }

  @Override
  public Dataset<Row> inRepeatableOrder(Dataset<?> dataset) {
    return Reshaping.inRepeatableOrder(dataset.toDF());
  }

  @Override
  public String html(Dataset<?> dataset, int numRows, int truncate) {
    return new DatasetActions<>(dataset).html(numRows, truncate);
  }
}
