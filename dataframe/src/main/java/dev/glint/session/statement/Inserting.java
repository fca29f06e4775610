package dev.glint.session.statement;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.rdd.StorageLevel;
import dev.glint.session.run.Execution;
import dev.glint.session.run.Materialized;
import dev.glint.session.state.SessionState;
import dev.glint.syntax.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;

/** The INSERT statements, of which several may follow one FROM. */
record Inserting(SessionState session) {
  /**
   * One INSERT that has been checked.
   *
   * @param writer stores rows of the same columns as {@code rows}, and says how many
   */
  record Target(ResolvedQuery rows, ToLongFunction<ResolvedQuery> writer) {}

  /** None for a statement of another kind. */
  List<Target> targets(Statement statement) {
    if (statement instanceof Statement.Insert insert) {
      return List.of(new TableStatements(session).target(insert));
    } else if (statement instanceof Statement.InsertDirectory insert) {
      return List.of(new FileWriting(session).target(insert));
    } else if (statement instanceof Statement.InsertMany many) {
      return many.inserts().stream().flatMap(insert -> targets(insert).stream()).toList();
    }
    return List.of();
  }

  /**
   * Returns how many rows were written. Of several targets, all rows are computed before any is
   * written, so that none reads what another wrote, and a query that fails changes nothing.
   */
  long write(List<Target> targets) {
    if (targets.size() == 1) {
      return targets.get(0).writer().applyAsLong(targets.get(0).rows());
    }
    List<Materialized> computed = new ArrayList<>();
    try {
      for (Target target : targets) {
        try (Execution rows = session.execution(target.rows())) {
          computed.add(Materialized.of("Rows to insert", rows, StorageLevel.MEMORY_AND_DISK));
        }
      }
      long written = 0;
      for (int i = 0; i < targets.size(); i++) {
        ResolvedQuery rows = targets.get(i).rows();
        written +=
            targets
                .get(i)
                .writer()
                .applyAsLong(rows.withPlan(computed.get(i).scan(rows.plan().output())));
      }
      return written;
    } finally {
      computed.forEach(Materialized::free);
    }
  }
}
