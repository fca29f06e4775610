package dev.glint.execution.plan;

import dev.glint.execution.vector.Batch;
import dev.glint.rdd.RDD;
import dev.glint.sql.types.DataType;
import java.util.List;

/** The rows of each input in turn. The inputs agree in their types. */
public record Union(List<Plan> inputs) implements Plan {
  @Override
  public List<DataType> types() {
    return inputs.get(0).types();
  }

  @Override
  public String describe() {
    return "Union";
  }

  @Override
  public RDD<Batch> toRdd(Query query, ScanHints hints) {
    return query
        .context()
        .union(inputs.stream().map(input -> query.lineage(input, hints)).toList());
  }
}
