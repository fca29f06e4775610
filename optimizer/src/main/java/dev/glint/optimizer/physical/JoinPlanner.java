package dev.glint.optimizer.physical;

import dev.glint.execution.expression.And;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.join.Join;
import dev.glint.execution.join.JoinAlternative;
import dev.glint.execution.join.JoinBound;
import dev.glint.execution.join.JoinKey;
import dev.glint.execution.join.JoinKind;
import dev.glint.execution.plan.HashJoin;
import dev.glint.execution.plan.Plan;
import dev.glint.execution.plan.Project;
import dev.glint.optimizer.estimate.Estimator;
import dev.glint.optimizer.rel.JoinRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.Rels;
import dev.glint.optimizer.scalar.ColumnReferences;
import dev.glint.optimizer.scalar.Expressions;
import dev.glint.optimizer.scalar.Membership;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Chooses which side of a join is put in the table, and finds the keys. */
final class JoinPlanner {
  /** Below this many rows the sides stay as written, so that the left one's order survives. */
  private static final double FEW_ROWS = 64;

  /** What it costs to remember which rows of the table have found a match. */
  private static final double TRACKING = 1.5;

  private final @Nullable Estimator estimator;
  private final IdentityHashMap<JoinRel, NearestMatches> lookUps = new IdentityHashMap<>();

  JoinPlanner(@Nullable Estimator estimator) {
    this.estimator = estimator;
  }

  /** One side of the join, and the keys that are computed after its columns. */
  private static final class Side {
    private final Plan plan;
    private final int width;
    private final List<Expression> columns;

    Side(Rel rel, Plan plan) {
      this.plan = plan;
      this.width = rel.width();
      this.columns = rel.columns();
    }

    int keyColumn(Expression key) {
      if (key instanceof ColumnRef column) {
        return column.index();
      }
      columns.add(key);
      return columns.size() - 1;
    }

    Plan withKeys() {
      return project(plan, columns);
    }
  }

  /** Applies to the next plan of its join, as an optional rule. */
  void expect(@Nullable NearestMatches lookUp) {
    if (lookUp != null && estimator != null) {
      lookUps.put(lookUp.join(), lookUp);
    }
  }

  Plan plan(JoinRel join, Plan leftPlan, Plan rightPlan) {
    NearestMatches lookUp = lookUps.remove(join);
    boolean swap = lookUp == null ? buildsLeft(join) : lookUp.onLeft();
    Side left = new Side(join.left(), leftPlan);
    Side right = new Side(join.right(), rightPlan);
    List<JoinKey> keys = new ArrayList<>();
    List<Expression> residual = new ArrayList<>();
    for (Expression term : join.conjuncts()) {
      Compare key = term.deterministic() ? join.asKey(term) : null;
      if (key == null && !(term instanceof Membership)) {
        residual.add(term);
        continue;
      }
      List<Expression> sides = key == null ? term.children() : key.children();
      int leftKey = left.keyColumn(sides.get(0));
      int rightKey = right.keyColumn(ColumnReferences.shift(sides.get(1), -left.width));
      JoinKey.Nulls nulls =
          key == null
              ? JoinKey.Nulls.UNKNOWN
              : key.operator() == Compare.Operator.EQUAL
                  ? JoinKey.Nulls.NO_MATCH
                  : JoinKey.Nulls.MATCH;
      keys.add(
          swap ? new JoinKey(rightKey, leftKey, nulls) : new JoinKey(leftKey, rightKey, nulls));
    }
    // A user's function must see every pair that the terms before it let through.
    List<Expression> indexable =
        residual.stream().takeWhile(term -> !term.callsUserCode()).toList();
    List<JoinBound> bounds = Inequality.bounds(indexable, left.width);
    List<JoinAlternative> alternatives = Disjunctions.alternatives(indexable, left.width);
    // Equalities narrow more than one inequality does, and a range about as much.
    if (bounds.size() == 2) {
      alternatives = List.of();
    } else if (!alternatives.isEmpty()) {
      bounds = List.of();
    }
    int nearest = lookUp == null ? 0 : lookUp.count();
    int leftStart = swap ? right.columns.size() : 0;
    int rightStart = swap ? 0 : left.columns.size();
    IntUnaryOperator inPair =
        index -> index < left.width ? leftStart + index : rightStart + index - left.width;
    Plan probe = (swap ? right : left).withKeys();
    Plan build = (swap ? left : right).withKeys();
    Plan joined =
        new HashJoin(
            probe,
            build,
            new Join(
                kind(join.type(), swap),
                probe.types(),
                build.types(),
                keys,
                bounds.stream()
                    .map(bound -> (swap ? bound.mirrored() : bound).withNearest(nearest))
                    .toList(),
                swap ? alternatives.stream().map(JoinAlternative::mirrored).toList() : alternatives,
                ColumnReferences.move(And.of(residual), inPair)),
            estimator == null
                ? Double.POSITIVE_INFINITY
                : estimator.rows(swap ? join.right() : join.left()));
    IntUnaryOperator inOutput =
        join.type().showsRight()
            ? inPair
            : index -> index < left.width ? index : left.columns.size();
    return project(
        joined, Expressions.map(join.columns(), column -> ColumnReferences.move(column, inOutput)));
  }

  /** A projection, merged with one below that only picks columns; none if it would do nothing. */
  static Plan project(Plan input, List<Expression> outputs) {
    if (input instanceof Project below
        && below.outputs().stream().allMatch(ColumnRef.class::isInstance)) {
      return project(
          below.input(),
          Expressions.map(outputs, output -> ColumnReferences.substitute(output, below.outputs())));
    }
    return Rels.isIdentity(outputs, input.types().size()) ? input : new Project(input, outputs);
  }

  private boolean buildsLeft(JoinRel join) {
    if (estimator == null
        || join.type() == JoinRel.Type.MARK
        || join.type() == JoinRel.Type.SINGLE) {
      return false;
    }
    double leftRows = estimator.rows(join.left());
    double rightRows = estimator.rows(join.right());
    double tracking =
        join.type() == JoinRel.Type.INNER || join.type() == JoinRel.Type.FULL ? 1 : TRACKING;
    // A side that is put in the table is read whole.
    double leftUnpruned = PrunableRows.of(join, true, estimator);
    double rightUnpruned = PrunableRows.of(join, false, estimator);
    return (rightRows + rightUnpruned > FEW_ROWS || leftRows * FEW_ROWS < rightRows)
        && tracking * Estimator.buildCost(leftRows, Estimator.rowBytes(join.left()))
                + rightRows
                + leftUnpruned
            < Estimator.buildCost(rightRows, Estimator.rowBytes(join.right()))
                + leftRows
                + rightUnpruned;
  }

  private static JoinKind kind(JoinRel.Type type, boolean buildsLeft) {
    return switch (type) {
      case INNER -> JoinKind.INNER;
      case LEFT -> buildsLeft ? JoinKind.BUILD_OUTER : JoinKind.PROBE_OUTER;
      case FULL -> JoinKind.FULL_OUTER;
      case SEMI -> buildsLeft ? JoinKind.BUILD_SEMI : JoinKind.PROBE_SEMI;
      case ANTI -> buildsLeft ? JoinKind.BUILD_ANTI : JoinKind.PROBE_ANTI;
      case MARK -> JoinKind.MARK;
      case SINGLE -> JoinKind.SINGLE;
    };
  }
}
