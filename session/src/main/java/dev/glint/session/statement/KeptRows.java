package dev.glint.session.statement;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.logical.Attribute;
import dev.glint.rdd.StorageLevel;
import dev.glint.session.run.Execution;
import dev.glint.session.run.MaterializedRows;
import dev.glint.session.state.SessionState;
import java.util.List;

/**
 * A query's rows, computed at once, so that what a script does later cannot change them. They spill
 * to disk.
 */
record KeptRows(MaterializedRows rows, ResolvedQuery query) {
  static KeptRows of(ResolvedQuery query, SessionState session) {
    try (Execution execution = session.execution(query)) {
      MaterializedRows rows =
          MaterializedRows.of(
              "the rows of a script's query", execution, StorageLevel.MEMORY_AND_DISK);
      List<Attribute> columns = query.plan().output().stream().map(Attribute::renewed).toList();
      return new KeptRows(rows, ResolvedQuery.of(rows.scan(columns), query.schema()));
    }
  }
}
