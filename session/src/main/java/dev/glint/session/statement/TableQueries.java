package dev.glint.session.statement;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.execution.scan.Source;
import dev.glint.session.run.Execution;
import dev.glint.session.state.SessionState;
import dev.glint.spi.catalog.Table;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The small queries that statements ask of one snapshot of a table. */
record TableQueries(SessionState session, Table table) {
  Relation rows() {
    Source snapshot = table.scan(session.semantics());
    return new Relation.Resolved(
        ResolvedQuery.of(ResolvedQuery.scan(snapshot).plan(), table.schema()));
  }

  boolean hasRow(Expr condition) {
    Relation matching =
        new Relation.Select(new Relation.Filter(rows(), condition), List.of(Expr.Literal.of(1)));
    return !collect(new Relation.Limit(matching, Expr.Literal.of(1), null)).isEmpty();
  }

  List<List<@Nullable Object>> collect(Relation query) {
    try (Execution execution = session.execution(session.analyze(query))) {
      return execution.collectValues();
    }
  }
}
