package dev.glint.functions.window;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.ArrowMemory;
import dev.glint.execution.plan.Plan;
import dev.glint.execution.plan.Query;
import dev.glint.execution.runtime.QueryOptions;
import dev.glint.execution.type.TypeOperators;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.Unpacker;
import dev.glint.functions.BuiltIns;
import dev.glint.functions.declare.Argument;
import dev.glint.functions.declare.InvocationClauses;
import dev.glint.rdd.GlintConf;
import dev.glint.rdd.GlintContext;
import dev.glint.types.Semantics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Resolves calls, and runs plans in every way of cutting them up. */
public final class Plans {
  private static final GlintContext CONTEXT =
      new GlintContext(new GlintConf().setMaster("local[2]").setAppName("windows"));

  /** The usual options, tiny batches over several partitions, and forced spilling. */
  public static final List<QueryOptions> OPTIONS =
      List.of(
          QueryOptions.defaults(2), new QueryOptions(3, 3, 1, 0), new QueryOptions(18, 2, 1, 1));

  private Plans() {}

  public static Expression call(String name, Expression... arguments) {
    return call(name, InvocationClauses.NONE, arguments);
  }

  public static Expression call(String name, InvocationClauses modifiers, Expression... arguments) {
    List<Argument> given = Arrays.stream(arguments).<Argument>map(Argument.Value::new).toList();
    return requireNonNull(BuiltIns.INSTANCE.find(name))
        .resolve(name, given, modifiers, Semantics.DEFAULT, BuiltIns.INSTANCE);
  }

  /** The rows, in ascending order. */
  public static List<List<Object>> run(Plan plan, QueryOptions options) {
    List<List<Object>> rows = new ArrayList<>();
    long before = ArrowMemory.allocatedBytes();
    try (Query query = new Query(CONTEXT, options);
        Arena arena = Arena.unlimited()) {
      BatchStream batches =
          new Unpacker(plan.types(), arena).stream(query.collect(plan).iterator());
      for (Batch batch = batches.next(); batch != null; batch = batches.next()) {
        for (int row = 0; row < batch.size(); row++) {
          List<Object> values = new ArrayList<>();
          for (int column = 0; column < batch.width(); column++) {
            values.add(batch.column(column).get(row));
          }
          rows.add(values);
        }
      }
    }
    assertThat(ArrowMemory.allocatedBytes()).as("leaked Arrow memory").isEqualTo(before);
    for (int i = plan.types().size() - 1; i >= 0; i--) {
      int column = i;
      TypeOperators type = TypeOperators.of(plan.types().get(column));
      rows.sort((a, b) -> type.compareNullable(a.get(column), b.get(column)));
    }
    return rows;
  }

  /** Zero for equal values, and for doubles that differ only by rounding. */
  public static int compareRoughly(Object left, Object right) {
    if (left instanceof Double a
        && right instanceof Double b
        && Math.abs(a - b) <= 1e-9 * Math.max(1, Math.abs(a))) {
      return 0;
    }
    return Objects.deepEquals(left, right) ? 0 : 1;
  }
}
