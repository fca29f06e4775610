package dev.glint.optimizer.rules;

import dev.glint.execution.expression.And;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.IsNull;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.Or;
import dev.glint.jit.OutOfLine;
import dev.glint.optimizer.estimate.KnownBounds;
import dev.glint.optimizer.rel.FilterRel;
import dev.glint.optimizer.rel.JoinRel;
import dev.glint.optimizer.rel.ProjectRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.Rels;
import dev.glint.optimizer.scalar.ColumnReferences;
import dev.glint.optimizer.scalar.Connectives;
import dev.glint.optimizer.scalar.Expressions;
import dev.glint.optimizer.scalar.Membership;
import dev.glint.optimizer.scalar.NullRejection;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The step of {@link PushFilters} at a join. It makes an outer join stricter where the conditions
 * allow, deals the terms to the sides, and derives more for each side: from an OR, from what is
 * known of the other side's keys, and that a column is not NULL.
 *
 * <pre>
 * Filter(b.y &gt; 0 AND a.k = 7)        Join INNER (a.k = b.k)
 *   Join LEFT (a.k = b.k)       =&gt;     Filter(k = 7) over a
 *                                      Filter(y &gt; 0 AND k = 7) over b
 * </pre>
 */
final class PushFiltersIntoJoin {
  private final JoinRel join;
  private final List<Expression> conditions;
  private final int split;
  private final List<Expression> toLeft = new ArrayList<>();
  private final List<Expression> toRight = new ArrayList<>();
  private final List<Expression> on = new ArrayList<>();
  private final List<Expression> above = new ArrayList<>();

  PushFiltersIntoJoin(JoinRel join, List<Expression> conditions) {
    this.join = join;
    this.conditions = conditions;
    this.split = join.left().width();
  }

  /** The join's rows that pass the conditions; {@code push} does the same for any plan. */
  @OutOfLine
  Rel apply(BiFunction<Rel, List<Expression>, Rel> push) {
    Rel stricter = stricter();
    if (stricter != null) {
      return push.apply(stricter, conditions);
    }
    JoinRel.Type type = join.type();
    if (type == JoinRel.Type.FULL) {
      return Rels.filter(join.mapInputs(input -> push.apply(input, List.of())), conditions);
    }
    List<Expression> terms =
        type == JoinRel.Type.INNER
            ? Expressions.concat(join.conjuncts(), conditions)
            : join.conjuncts();
    for (Expression term : terms) {
      deal(Connectives.recognizeNotDistinct(term), type.needsMatch(), true, on);
    }
    if (type != JoinRel.Type.INNER) {
      conditions.forEach(term -> deal(term, true, false, above));
    }
    on.forEach(this::carryAcross);
    on.forEach(this::rejectPadding);
    Rel joined =
        Rels.join(
            type, push.apply(join.left(), toLeft), push.apply(join.right(), toRight), And.of(on));
    return Rels.filter(joined, above);
  }

  /** A plan that gives the same rows under the conditions, by a join that does less; or null. */
  private @Nullable Rel stricter() {
    Rel left = join.left();
    Rel right = join.right();
    Expression condition = join.condition();
    boolean needsRight = NullRejection.anyRejects(conditions, split, join.width());
    JoinRel.Type type = join.type();
    if (type == JoinRel.Type.FULL && NullRejection.anyRejects(conditions, 0, split)) {
      return Rels.join(JoinRel.Type.LEFT, left, right, condition);
    } else if (type == JoinRel.Type.FULL && needsRight) {
      return Rels.rightJoin(left, right, condition);
    } else if (type == JoinRel.Type.SINGLE && join.matchesAtMostOnce()) {
      return Rels.join(JoinRel.Type.LEFT, left, right, condition);
    } else if (type == JoinRel.Type.LEFT && needsRight) {
      return Rels.join(JoinRel.Type.INNER, left, right, condition);
    } else if (type == JoinRel.Type.LEFT && wantsOnlyUnmatched()) {
      return Rels.extend(
          Rels.join(JoinRel.Type.ANTI, left, right, condition),
          Expressions.map(right.types(), Literal::ofNull));
    } else if (type == JoinRel.Type.MARK && conditions.contains(join.column(split))) {
      Expression matches =
          condition.transformUp(
              node ->
                  node instanceof Membership in
                      ? Expressions.equal(in.value(), in.member())
                      : node);
      return Rels.extend(Rels.join(JoinRel.Type.SEMI, left, right, matches), List.of(Literal.TRUE));
    }
    return null;
  }

  /** Whether a condition asks for NULL in a right column that no matching row has NULL. */
  private boolean wantsOnlyUnmatched() {
    for (Expression term : conditions) {
      if (term instanceof IsNull test
          && test.operand() instanceof ColumnRef column
          && column.index() >= split
          && NullRejection.rejects(join.condition(), column.index(), column.index() + 1)) {
        return true;
      }
    }
    return false;
  }

  private void deal(Expression term, boolean leftTakes, boolean rightTakes, List<Expression> rest) {
    Predicate<Expression> onLeft = part -> ColumnReferences.within(part, 0, split);
    Predicate<Expression> onRight = part -> ColumnReferences.within(part, split, Integer.MAX_VALUE);
    if (term instanceof Membership || !term.deterministic()) {
      rest.add(term);
    } else if (leftTakes && onLeft.test(term)) {
      toLeft.add(term);
    } else if (rightTakes && onRight.test(term)) {
      toRight.add(ColumnReferences.shift(term, -split));
    } else {
      rest.add(term);
      if (leftTakes && term instanceof Or) {
        toLeft.addAll(And.conjuncts(Connectives.implied(term, onLeft)));
      }
      if (rightTakes && term instanceof Or) {
        toRight.addAll(
            And.conjuncts(ColumnReferences.shift(Connectives.implied(term, onRight), -split)));
      }
    }
  }

  /** Gives each column of a key the constant bounds that the other one has. */
  private void carryAcross(Expression term) {
    Compare key = join.asKey(term);
    if (key == null
        || !(key.left() instanceof ColumnRef left)
        || !(key.right() instanceof ColumnRef joined)) {
      return;
    }
    ColumnRef right = joined.at(joined.index() - split);
    Set<Expression> ofLeft = KnownBounds.of(join.left(), toLeft, left.index());
    Set<Expression> ofRight = KnownBounds.of(join.right(), toRight, right.index());
    addMissing(ofLeft, ofRight, right, toRight);
    if (join.type().needsMatch()) {
      addMissing(ofRight, ofLeft, left, toLeft);
    }
  }

  private static void addMissing(
      Set<Expression> bounds, Set<Expression> known, ColumnRef column, List<Expression> to) {
    for (Expression bound : bounds) {
      if (!known.contains(bound)) {
        to.add(ColumnReferences.replace(bound, any -> column));
      }
    }
  }

  /**
   * Tells an outer join further down that its padding is of no use here, and spares users' code
   * there the NULLs that cannot match.
   */
  private void rejectPadding(Expression term) {
    for (int index : Rels.positions(ColumnReferences.of(term))) {
      boolean isLeft = index < split;
      Rel side = isLeft ? join.left() : join.right();
      int column = isLeft ? index : index - split;
      if ((!isLeft || join.type().needsMatch())
          && (isPadded(side, column) || callsUserCode(side, isLeft ? toLeft : toRight))
          && NullRejection.rejects(term, index, index + 1)) {
        (isLeft ? toLeft : toRight).add(Expressions.isNotNull(side.column(column)));
      }
    }
  }

  private static boolean callsUserCode(Rel side, List<Expression> conditions) {
    Rel rel = side;
    while ((rel instanceof FilterRel || rel instanceof ProjectRel)
        && !Expression.anyCallsUserCode(rel.expressions())) {
      rel = rel.input();
    }
    return rel instanceof FilterRel
        || rel instanceof ProjectRel
        || Expression.anyCallsUserCode(conditions);
  }

  private static boolean isPadded(Rel rel, int column) {
    if (rel instanceof JoinRel below) {
      int width = below.left().width();
      if (column < width) {
        return below.type() == JoinRel.Type.FULL || isPadded(below.left(), column);
      }
      return below.type() == JoinRel.Type.INNER
          ? isPadded(below.right(), column - width)
          : below.type() == JoinRel.Type.LEFT || below.type() == JoinRel.Type.FULL;
    } else if (rel instanceof ProjectRel) {
      for (int source : Rels.positions(ColumnReferences.of(rel.expressions().get(column)))) {
        if (NullRejection.propagates(rel.expressions().get(column), source, source + 1)) {
          return isPadded(rel.input(), source);
        }
      }
    }
    return rel instanceof FilterRel && isPadded(rel.input(), column);
  }
}
