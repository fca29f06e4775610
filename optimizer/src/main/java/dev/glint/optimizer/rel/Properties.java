package dev.glint.optimizer.rel;

import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.logical.OuterReference;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** What is certain of a whole plan, whatever the data. */
public final class Properties {
  private Properties() {}

  /** The input columns that some outputs of a projection merely repeat. */
  public static BitSet passedOn(List<Expression> projection, BitSet outputs) {
    BitSet inputs = new BitSet();
    for (int i = outputs.nextSetBit(0);
        i >= 0 && i < projection.size();
        i = outputs.nextSetBit(i + 1)) {
      if (projection.get(i) instanceof ColumnRef column) {
        inputs.set(column.index());
      }
    }
    return inputs;
  }

  /** Whether a node of the plan passes a test. Shared tables are not entered. */
  public static boolean contains(Rel rel, Predicate<Rel> test) {
    if (test.test(rel)) {
      return true;
    }
    for (Rel input : rel.inputs()) {
      if (contains(input, test)) {
        return true;
      }
    }
    return false;
  }

  /** Whether computing the plan twice is sure to give the same rows. */
  public static boolean isRepeatable(Rel rel) {
    return !contains(
        rel,
        node ->
            !node.has(RelProperty.REPEATABLE) || !Expression.allDeterministic(node.expressions()));
  }

  /**
   * Whether the plan reads nothing of an enclosing query or recursion, so that one result serves
   * all.
   */
  public static boolean isSelfContained(Rel rel) {
    return isSelfContained(rel, new HashSet<>());
  }

  private static boolean isSelfContained(Rel rel, Set<Long> recursions) {
    if (rel instanceof WorkTableRel table) {
      return recursions.contains(table.recursion());
    } else if (rel instanceof RecursionRel loop) {
      recursions.add(loop.recursion().id());
    }
    for (Expression expression : rel.expressions()) {
      if (expression.exists(OuterReference.class::isInstance)) {
        return false;
      }
    }
    for (Rel input : rel.inputs()) {
      if (!isSelfContained(input, recursions)) {
        return false;
      }
    }
    return true;
  }
}
