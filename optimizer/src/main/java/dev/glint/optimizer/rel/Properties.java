package dev.glint.optimizer.rel;

import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.logical.OuterReference;
import dev.glint.optimizer.scalar.Expressions;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** What is certain of a plan's rows, whatever the data. */
public final class Properties {
  private Properties() {}

  public static boolean hasAtMostOneRow(Rel rel) {
    return isUnique(rel, new BitSet());
  }

  public static boolean hasExactlyOneRow(Rel rel) {
    return (rel instanceof AggregateRel aggregate && aggregate.keys().isEmpty())
        || (rel instanceof ValuesRel values && values.rows().size() == 1)
        || (rel instanceof SharedRel use && hasExactlyOneRow(use.table().plan()))
        || (rel instanceof ProjectRel && hasExactlyOneRow(rel.input()));
  }

  /** Whether no two rows agree on some columns, counting NULLs as equal. */
  public static boolean isUnique(Rel rel, BitSet columns) {
    if (rel instanceof AggregateRel aggregate) {
      return columns.nextClearBit(0) >= aggregate.keys().size();
    } else if (rel instanceof ValuesRel values) {
      return values.rows().size() <= 1;
    } else if (rel instanceof RangeRel) {
      return columns.get(0);
    } else if (rel instanceof ProjectRel) {
      return isUnique(rel.input(), passedOn(rel.expressions(), columns));
    } else if (rel instanceof SharedRel use) {
      return isUnique(use.table().plan(), passedOn(use.picks(), columns));
    } else if (rel instanceof JoinRel join) {
      return join.type() != JoinRel.Type.FULL
          && isUnique(join.left(), columns.get(0, join.left().width()))
          && (!join.type().showsRight()
              || join.type() == JoinRel.Type.SINGLE
              || join.matchesAtMostOnce());
    } else if (rel instanceof LimitRel limit && limit.count() <= 1) {
      return true;
    }
    return rel.passesInput()
        && !(rel instanceof GenerateRel || rel instanceof SampleRel)
        && isUnique(rel.input(), columns.get(0, rel.input().width()));
  }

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
            node instanceof LimitRel
                || node instanceof SampleRel
                || node instanceof WindowRel
                || (node instanceof AggregateRel aggregate && aggregate.isOrderSensitive())
                || !Expressions.deterministic(node.expressions()));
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
