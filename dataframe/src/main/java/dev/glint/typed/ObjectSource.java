package dev.glint.typed;

import dev.glint.execution.plan.Plan;
import dev.glint.execution.runtime.OperatorContext;
import dev.glint.execution.vector.BatchStream;
import dev.glint.sql.types.DataType;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;

/** Where the objects of a {@link MapObjects} come from: rows, groups of rows, or an RDD. */
public interface ObjectSource {
  /** Its name in plans; empty if the steps say all. */
  String describe();

  /** The operators that make the objects from the inputs' rows, and give them to the sink. */
  Plan plan(List<Plan> inputs, Sink sink);

  /** Turns a task's objects into batches. */
  interface Writer extends Serializable {
    BatchStream open(Iterator<Object> objects, OperatorContext context);
  }

  /** What becomes of the objects, with the label and the types of the plan's node. */
  record Sink(String label, List<DataType> types, Writer writer) {}
}
