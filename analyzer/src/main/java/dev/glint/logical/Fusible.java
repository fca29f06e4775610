package dev.glint.logical;

import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.Expression;
import org.jspecify.annotations.Nullable;

/**
 * Work of the layers above that can take in the nodes below it, as a typed lambda takes in those
 * before it. It is the {@link Operation} of an extension, or the variant of the call that is a
 * filter's whole condition or a projection's last column.
 */
public interface Fusible {
  /** A plan with the rows and output of {@code node}, which holds this work; it may be the same. */
  LogicalPlan fuse(LogicalPlan node);

  /** The work of a node, or null if it has none that is fusible. */
  static @Nullable Fusible of(LogicalPlan node) {
    Object work = null;
    if (node instanceof LogicalPlan.Extension extension) {
      work = extension.operation();
    } else if (node instanceof LogicalPlan.Filter filter) {
      work = variant(filter.condition());
    } else if (node instanceof LogicalPlan.Project project && !project.expressions().isEmpty()) {
      work = variant(project.expressions().get(project.expressions().size() - 1));
    }
    return work instanceof Fusible fusible ? fusible : null;
  }

  private static @Nullable Object variant(Expression expression) {
    return expression instanceof Call call ? call.function().variant() : null;
  }

  /** What takes the place of a node, or null if it has no fusible work. */
  static @Nullable LogicalPlan fused(LogicalPlan node) {
    Fusible work = of(node);
    return work == null ? null : work.fuse(node);
  }
}
