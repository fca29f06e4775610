package dev.glint.optimizer.estimate;

import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.InList;
import dev.glint.execution.expression.Literal;
import dev.glint.jit.OutOfLine;
import dev.glint.optimizer.rel.FilterRel;
import dev.glint.optimizer.rel.JoinRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.scalar.ColumnReferences;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The comparisons with constants that every value of a column passes, each written over column 0.
 */
public final class KnownBounds {
  /** A longer list costs more to test again than a join does. */
  private static final int LONGEST_LIST = 1000;

  private final Set<Expression> bounds = new LinkedHashSet<>();

  private KnownBounds() {}

  /** Those of a column, in the rows of a plan that pass some conditions. */
  public static Set<Expression> of(Rel rel, List<Expression> conditions, int column) {
    KnownBounds known = new KnownBounds();
    BitSet equal = new BitSet();
    equal.set(column);
    known.read(conditions, equal);
    known.descend(rel, equal);
    return known.bounds;
  }

  /** The columns of {@code equal} all hold the value in question. */
  @OutOfLine
  private void descend(Rel rel, BitSet equal) {
    if (equal.isEmpty()) {
      return;
    }
    if (rel instanceof FilterRel filter) {
      read(filter.conjuncts(), equal);
    }
    if (rel instanceof JoinRel join && join.type() != JoinRel.Type.FULL) {
      int split = join.left().width();
      if (join.type().needsMatch()) {
        read(join.conjuncts(), equal);
        descend(join.right(), equal.get(split, split + join.right().width()));
      }
      descend(join.left(), equal.get(0, split));
    } else if (rel.getInputs().size() == 1) {
      descend(rel.input(), rel.copiedFrom(equal));
    }
  }

  /** Adds the columns that the conditions make equal, and then the bounds of them all. */
  private void read(List<Expression> conditions, BitSet equal) {
    for (int before = 0; before != equal.cardinality(); ) {
      before = equal.cardinality();
      for (Expression term : conditions) {
        if (term instanceof Compare compare
            && compare.operator() == Compare.Operator.EQUAL
            && compare.left() instanceof ColumnRef one
            && compare.right() instanceof ColumnRef other
            && (equal.get(one.index()) || equal.get(other.index()))) {
          equal.set(one.index());
          equal.set(other.index());
        }
      }
    }
    for (Expression term : conditions) {
      boolean bound =
          (term instanceof Compare compare && compare.right() instanceof Literal)
              || (term instanceof InList list && list.values().size() <= LONGEST_LIST);
      if (bound
          && term.children().get(0) instanceof ColumnRef column
          && equal.get(column.index())) {
        bounds.add(ColumnReferences.move(term, index -> 0));
      }
    }
  }
}
