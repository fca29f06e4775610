package dev.glint.session;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;

/**
 * How a plug-in passes between the public API and the syntax tree. The API lies above this package,
 * so its classes are parameters here.
 *
 * @param <S> {@code GlintSession}
 * @param <D> {@code Dataset}
 * @param <C> {@code Column}
 */
public interface ApiBridge<S, D, C> {
  S session(Session session);

  /** A session that does not own its engine: stopping it runs {@code stop} instead. */
  S borrowedSession(Session session, Runnable stop);

  /** The rows of a relation, which is resolved now. */
  D frame(S session, Relation relation);

  ResolvedQuery query(D dataset);

  C column(Expr expression);

  Expr expression(C column);

  /** The same rows, in an order that every run repeats. */
  D inRepeatableOrder(D dataset);

  /** What {@code show} prints, as a table of HTML. */
  String html(D dataset, int numRows, int truncate);
}
