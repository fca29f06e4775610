package dev.glint.execution.plan;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.SortKey;
import dev.glint.execution.runtime.OperatorFactory;
import dev.glint.execution.stage.Pipeline;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.window.Frame;
import dev.glint.execution.window.WindowColumn;
import dev.glint.execution.window.WindowOperator;
import dev.glint.rdd.RDD;
import dev.glint.sql.types.DataType;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Adds a column for each call, computed over the rows with the same partition keys, in order. */
public record WindowPlan(
    Plan input, List<Expression> partitionBy, List<SortKey> order, List<WindowPlan.Column> columns)
    implements UnaryPlan {
  /** An {@link AggregateCall} or a {@link WindowCall}, and its frame. */
  public record Column(Expression call, Frame frame) implements WindowColumn, Serializable {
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
  public String name() {
    return "Window";
  }

  @Override
  public String describe(PlanNames names) {
    names.pass(0, input.types().size());
    return "Window "
        + names.define(columns.stream().map(Column::call).toList())
        + " in "
        + names.of(partitionBy)
        + " by "
        + names.order(order);
  }

  @Override
  public PlanProperties properties() {
    return PlanProperties.evaluating(
            Stream.of(
                    partitionBy,
                    SortKey.expressions(order),
                    columns.stream().map(Column::call).toList())
                .flatMap(List::stream)
                .toList())
        .orderSensitiveIf(true);
  }

  @Override
  public Pipeline compile(PlanCompiler compiler, ScanHints hints) {
    OperatorFactory windowing = windowing(input.types(), partitionBy, order, columns);
    if (!partitionBy.isEmpty()) {
      return compiler.pipe(sorted(compiler, hints), windowing);
    }
    Pipeline rows =
        order.isEmpty()
            ? compiler.input(input, ScanHints.NONE)
            : new Sort(input, order, true).compile(compiler, ScanHints.NONE);
    return compiler
        .stage("stored rows", rows, all -> ofOnePartition(compiler, all, windowing))
        .read(all -> all);
  }

  /** Stores the rows, unless one task has them all, and gives the window's output. */
  private RDD<Batch> ofOnePartition(
      PlanCompiler compiler, RDD<Batch> rows, OperatorFactory windowing) {
    LineageBuilder steps = compiler.steps();
    if (rows.getNumPartitions() == 1) {
      return steps.pipe(rows, windowing);
    }
    StoredRows stored = StoredRows.store(compiler, rows, input.types());
    RDD<Batch> divided =
        compiler.options().tasksFor(stored.bytes(), 2) > 1
            ? DividedWindow.of(compiler, this, stored)
            : null;
    return divided != null
        ? divided
        : steps.pipe(steps.unpack(stored.batches().coalesce(1), input.types()), windowing);
  }

  private Pipeline sorted(PlanCompiler compiler, ScanHints hints) {
    List<DataType> types = input.types();
    Pipeline rows =
        compiler.input(
            input, hints.onlyOn(partitionBy).withTasksPerCore(ScanHints.NONE.tasksPerCore()));
    boolean divided =
        input instanceof WindowPlan below
            && !below.partitionBy.isEmpty()
            && partitionBy.containsAll(below.partitionBy);
    List<SortKey> keys = new ArrayList<>(partitionBy.stream().map(SortKey::ascending).toList());
    keys.addAll(order);
    return compiler.pipe(
        divided ? rows : new Exchange(compiler, types).byKeys(rows, partitionBy),
        Sort.sorting(types, keys));
  }

  private static OperatorFactory windowing(
      List<DataType> types,
      List<Expression> partitionBy,
      List<SortKey> order,
      List<Column> columns) {
    return (batches, context) ->
        new WindowOperator(batches, types, partitionBy, order, columns, null, context);
  }
}
