package dev.glint.execution.plan;

import dev.glint.core.access.Internals;
import dev.glint.execution.exchange.BatchPacker;
import dev.glint.execution.runtime.OperatorDriver;
import dev.glint.execution.runtime.OperatorFactory;
import dev.glint.execution.runtime.OperatorMetrics;
import dev.glint.execution.runtime.SupplierIterator;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.execution.vector.Unpacker;
import dev.glint.jit.OutOfLine;
import dev.glint.rdd.RDD;
import dev.glint.sql.types.DataType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Adds the RDD steps of one plan node, under its name and with its metrics. */
public final class LineageBuilder {
  private final Query query;
  private final @Nullable Plan node;

  /** Without a node, the steps are those that deliver the query's result. */
  LineageBuilder(Query query, @Nullable Plan node) {
    this.query = query;
    this.node = node;
  }

  /** Applies an operator to each partition. */
  @OutOfLine
  public RDD<Batch> pipe(RDD<Batch> input, OperatorFactory operator) {
    return step(
        input,
        (batches, context) -> operator.open(SupplierIterator.stream(batches), context)::next);
  }

  /** Applies any step to each partition. */
  @OutOfLine
  public <A, B> RDD<B> step(RDD<A> input, OperatorDriver.Body<A, B> body) {
    RDD<B> output = convert(input, body);
    if (node != null) {
      Internals.node(output)
          .weakenTo(node.properties().within(Internals.node(input).determinism()));
    }
    return output;
  }

  public RDD<PackedBatch> pack(RDD<Batch> input, List<DataType> types) {
    return convert(
        input,
        (batches, context) -> new BatchPacker(SupplierIterator.stream(batches), types, context));
  }

  public RDD<Batch> unpack(RDD<PackedBatch> input, List<DataType> types) {
    return convert(
        input, (batches, context) -> new Unpacker(types, context.arena()).stream(batches)::next);
  }

  /** Rows that are on the driver, as one partition. */
  public RDD<Batch> local(List<PackedBatch> batches, List<DataType> types) {
    return unpack(query.context().parallelize(batches, 1), types);
  }

  /** Null unless the query is profiled. */
  @Nullable OperatorMetrics metrics() {
    return node == null ? null : query.startMetrics(node);
  }

  /** A step that changes only the form of its rows. */
  @OutOfLine
  private <A, B> RDD<B> convert(RDD<A> input, OperatorDriver.Body<A, B> body) {
    String name = node == null ? "Result" : node.name();
    return input
        .mapPartitionsWithIndex(new OperatorDriver<>(name, query.options(), metrics(), body), false)
        .setName(name);
  }
}
