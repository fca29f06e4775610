package dev.glint.execution.expression;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Replaces the calls that would each take the same value apart with the fields of one call, which a
 * {@link Projection} then evaluates once.
 *
 * <pre>
 * f(x, 'a'), f(x, 'b')    =>    g(x, 'a', 'b').0, g(x, 'a', 'b').1
 * </pre>
 */
public final class FusedCalls {
  /** The implementation of a function that cannot fail, and whose later arguments are literals. */
  public interface Fusible extends ScalarFunction.Implementation {
    /** A call whose struct has the value of each of these, which share their first argument. */
    Call fuse(List<Call> calls);
  }

  private record Subject(Fusible function, Expression value) {}

  private FusedCalls() {}

  static List<? extends Expression> in(List<? extends Expression> outputs) {
    Map<Subject, Set<Call>> groups = new HashMap<>();
    for (Expression output : outputs) {
      collect(output, groups);
    }
    Map<Expression, Expression> fields = new HashMap<>();
    groups.forEach(
        (subject, group) -> {
          if (group.size() > 1) {
            List<Call> calls = List.copyOf(group);
            Call fused = subject.function.fuse(calls);
            for (int i = 0; i < calls.size(); i++) {
              fields.put(calls.get(i), new Field(fused, i));
            }
          }
        });
    return fields.isEmpty()
        ? outputs
        : outputs.stream().map(output -> replace(output, fields)).toList();
  }

  /** The fused call runs on every row, so its argument must be safe on all. */
  private static void collect(Expression node, Map<Subject, Set<Call>> groups) {
    if (node instanceof Call call
        && call.function().implementation() instanceof Fusible function
        && call.isPure()
        && !call.canFail()) {
      groups
          .computeIfAbsent(
              new Subject(function, call.arguments().get(0)), subject -> new LinkedHashSet<>())
          .add(call);
    }
    if (!(node instanceof Lambda)) {
      for (Expression child : node.children()) {
        collect(child, groups);
      }
    }
  }

  private static Expression replace(Expression node, Map<Expression, Expression> fields) {
    if (node instanceof Leaf || node instanceof Lambda) {
      return node;
    }
    Expression replaced = fields.getOrDefault(node, node);
    return replaced.withChildren(
        replaced.children().stream().map(child -> replace(child, fields)).toList());
  }
}
