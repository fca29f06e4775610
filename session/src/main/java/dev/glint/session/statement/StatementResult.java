package dev.glint.session.statement;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.logical.LogicalPlan;
import java.util.List;

/**
 * What a statement gave.
 *
 * @param query the rows, which have not been computed yet; none, of no columns, after a change
 * @param updateCount how many rows a change wrote, or {@link #ROWS} if the statement gives rows
 */
public record StatementResult(ResolvedQuery query, long updateCount) {
  /** The update count of a statement that gives rows. */
  public static final long ROWS = -1;

  private static final ResolvedQuery NOTHING =
      ResolvedQuery.of(new LogicalPlan.Values(List.of(), List.of()));

  static StatementResult changed(long rows) {
    return new StatementResult(NOTHING, rows);
  }

  public boolean hasRows() {
    return updateCount == ROWS;
  }
}
