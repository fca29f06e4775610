package dev.glint.session.statement;

import dev.glint.execution.expression.Literal;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.Unpacker;
import dev.glint.session.run.Execution;
import dev.glint.session.run.Schemas;
import dev.glint.session.state.SessionState;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Relation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a query's rows one at a time, as they were when it was opened. */
final class ScriptCursor implements AutoCloseable {
  private final KeptRows kept;
  private final StructType schema;
  private final Arena arena = Arena.unlimited();
  private final Execution execution;
  private @Nullable BatchStream batches;
  private @Nullable Batch batch;
  private int row;

  ScriptCursor(Relation query, SessionState session) {
    this.kept = KeptRows.of(session.analyze(query), session);
    this.schema = kept.query().schema();
    this.execution = session.execution(kept.query());
  }

  StructType schema() {
    return schema;
  }

  /** Null after the last row. */
  @Nullable List<Literal> next() {
    if (batches == null) {
      batches = new Unpacker(Schemas.types(schema), arena).stream(execution.stream());
      batch = batches.next();
    }
    while (batch != null && row == batch.size()) {
      batch = batches.next();
      row = 0;
    }
    if (batch == null) {
      return null;
    }
    List<Literal> values = new ArrayList<>();
    for (int i = 0; i < batch.width(); i++) {
      values.add(new Literal(batch.column(i).get(row), schema.apply(i).dataType()));
    }
    row++;
    return values;
  }

  @Override
  public void close() {
    try (arena;
        execution) {
      kept.rows().free();
    }
  }
}
