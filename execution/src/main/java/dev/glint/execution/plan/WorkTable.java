package dev.glint.execution.plan;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.vector.Batch;
import dev.glint.rdd.RDD;
import dev.glint.sql.types.DataType;
import java.util.List;

/** Inside the step of the {@link Recursion} with this {@code id}, the rows of the round before. */
public record WorkTable(int id, List<DataType> types) implements Plan {
  static Object name(int id) {
    return "work table " + id;
  }

  @Override
  public List<Plan> inputs() {
    return List.of();
  }

  @Override
  public String describe() {
    return "WorkTable #" + id;
  }

  @Override
  public RDD<Batch> toRdd(Query query, ScanHints hints) {
    return query.unpack(requireNonNull(query.named().get(name(id))), types);
  }
}
