package dev.glint.execution.plan;

import dev.glint.error.GeneralErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.window.Frame;
import dev.glint.rdd.RDD;
import dev.glint.sql.types.DataType;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** Adds a column for each call, computed over the rows with the same partition keys, in order. */
public record Window(
    Plan input, List<Expression> partitionBy, List<SortKey> order, List<Window.Column> columns)
    implements UnaryPlan {
  /** An {@link AggregateCall} or a {@link WindowCall}, and its frame. */
  public record Column(Expression call, Frame frame) implements Serializable {
    @Override
    public String toString() {
      return call.toString();
    }
  }

  @Override
  public List<DataType> types() {
    List<DataType> types = new ArrayList<>(input.types());
    columns.forEach(column -> types.add(column.call().type()));
    return types;
  }

  @Override
  public String describe() {
    return "Window " + columns + " in " + partitionBy + " by " + order;
  }

  @Override
  public RDD<Batch> toRdd(Query query, Hints hints) {
    List<DataType> types = input.types();
    List<SortKey> keys = new ArrayList<>(partitionBy.stream().map(SortKey::ascending).toList());
    keys.addAll(order);
    RDD<Batch> rows =
        query.lineage(input, hints.onlyOn(partitionBy).withTasksACore(Hints.NONE.tasksACore()));
    RDD<Batch> sorted =
        query.pipe(Exchange.byKeys(query, rows, types, partitionBy), Sort.sorting(types, keys));
    return query.pipe(
        sorted,
        (batches, work) -> {
          throw GeneralErrors.unsupported("window functions");
        });
  }
}
