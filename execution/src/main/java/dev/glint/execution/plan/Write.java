package dev.glint.execution.plan;

import dev.glint.execution.vector.Batch;
import dev.glint.rdd.RDD;
import dev.glint.sql.types.DataType;
import java.util.List;

/** Hands its input's rows to a sink, and gives none. */
public record Write(Plan input, RowSink sink) implements UnaryPlan {
  public static Write of(Plan rows, RowSink sink) {
    return new Write(sink.arrange(rows), sink);
  }

  @Override
  public List<DataType> types() {
    return List.of();
  }

  @Override
  public String describe() {
    return "Write " + sink.describe();
  }

  @Override
  public RDD<Batch> toRdd(Query query, ScanHints hints) {
    if (query.isRehearsal()) {
      query.collect(input);
    } else {
      sink.write(query, input);
    }
    return query.local(List.of(), types());
  }
}
