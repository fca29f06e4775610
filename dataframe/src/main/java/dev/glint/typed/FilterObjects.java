package dev.glint.typed;

import dev.glint.encoder.ObjectDecoder;
import dev.glint.encoder.Scalar;
import dev.glint.encoder.StructCodec;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Expression;
import dev.glint.logical.Fusible;
import dev.glint.logical.LogicalPlan;
import dev.glint.rdd.function.FilterFunction;
import dev.glint.rdd.function.MapFunction;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Typed filters as the condition of an ordinary filter, which keeps its rows as they are. This is
 * the variant of that call, by which a lambda above it can take it in.
 *
 * @param identity equal only for the same filters
 */
public record FilterObjects(
    UUID identity, StructCodec<Object> codec, ObjectLayout layout, List<ObjectStep> steps)
    implements Fusible, Serializable {
  public static <T> Expression condition(
      UUID identity, Decoding<T> input, ObjectLayout layout, FilterFunction<T> function) {
    return new FilterObjects(
            identity, ObjectRun.erased(input.codec()), layout, List.of(ObjectStep.filter(function)))
        .call(input.columns());
  }

  @Override
  public LogicalPlan fuse(LogicalPlan node) {
    ObjectRun run = ObjectRun.of(this, (LogicalPlan.Filter) node);
    while (Fusible.of(run.rows()) instanceof FilterObjects below && below.layout.equals(layout)) {
      run = ObjectRun.of(below, (LogicalPlan.Filter) run.rows()).then(run.steps());
    }
    if (Fusible.of(run.rows()) instanceof MapObjects producer
        && layout.equals(producer.output().layout())) {
      return run.extended(plan -> false).writing(producer.output(), node.output());
    } else if (run.steps().size() == steps.size()) {
      return node;
    }
    return new LogicalPlan.Filter(
        run.rows(),
        new FilterObjects(identity, codec, layout, run.steps())
            .call(run.inputs().get(0).expressions()),
        node.output());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FilterObjects that
        && identity.equals(that.identity)
        && steps.size() == that.steps.size();
  }

  @Override
  public int hashCode() {
    return identity.hashCode();
  }

  @Override
  public String toString() {
    return identity.toString();
  }

  /** Not deterministic: a lambda may keep count, or rely on the filters before it. */
  private Expression call(List<Expression> columns) {
    return UserCalls.of(
        "filter",
        this,
        new Decoding<>(columns, codec),
        this::acceptedByAll,
        Scalar.BOOLEAN,
        CallBuilder::positional);
  }

  private MapFunction<Object, Object> acceptedByAll(ObjectDecoder<Object> objects) {
    List<FilterFunction<Object>> filters = new ArrayList<>();
    steps.forEach(step -> filters.add(step.own()));
    objects.readOnlyBy(filters, "call", 1);
    return object -> {
      for (int i = 0; i < filters.size(); i++) {
        if (!filters.get(i).call(object)) {
          return false;
        }
      }
      return true;
    };
  }
}
