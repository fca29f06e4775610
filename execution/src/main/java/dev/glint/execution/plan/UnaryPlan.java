package dev.glint.execution.plan;

import dev.glint.sql.types.DataType;
import java.util.List;

/** A node with one input, whose columns it keeps unless it says otherwise. */
public interface UnaryPlan extends Plan {
  Plan input();

  @Override
  default List<DataType> types() {
    return input().types();
  }

  @Override
  default List<Plan> inputs() {
    return List.of(input());
  }
}
