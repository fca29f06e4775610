package dev.glint.optimizer.remote;

import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.scan.RemoteTable.Operation;
import dev.glint.optimizer.estimate.Estimator;
import dev.glint.optimizer.rel.JoinRel;
import dev.glint.optimizer.scalar.ColumnReferences;
import dev.glint.optimizer.scalar.Expressions;
import dev.glint.optimizer.scalar.WideningCasts;
import dev.glint.sql.types.DecimalType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.jspecify.annotations.Nullable;

/** Joins two remote queries in one statement. */
final class RemoteJoins {
  /** MySQL takes 61 tables in a join, and plans far fewer well. */
  private static final int MAX_TABLES = 16;

  private static final double LOOKUP_COST = 10;

  /** What a nested loop spends on each pair of rows. */
  private static final double PAIR_COST = 4;

  private RemoteJoins() {}

  /** Null if the database cannot be trusted with it. */
  static @Nullable RemotePlan join(
      JoinRel join, RemotePlan left, RemotePlan right, Estimator estimator) {
    RemoteBlock first = left.block();
    RemoteBlock second = right.block();
    if (!first.database().equals(second.database())
        || first.tables().size() + second.tables().size() > MAX_TABLES
        || Stream.of(first, second).anyMatch(b -> b.isPartitioned() || !b.allows(Operation.JOIN))) {
      return null;
    }
    int split = first.values().size();
    List<Expression> columns = Expressions.concat(left.columns(), shifted(right.columns(), split));
    List<Expression> terms = RemotePlan.inlined(join.conjuncts(), columns);
    if (terms == null) {
      return null;
    }
    // The estimate of the join counts conditions that the database may not have got.
    double rows = estimator.rows(join) * Math.max(1, left.rows() / estimator.rows(join.left()));
    return switch (join.type()) {
      case INNER ->
          paired(
              left,
              right,
              false,
              terms,
              columns,
              rows * Math.max(1, right.rows() / estimator.rows(join.right())));
      // Only a plain column of the right side is sure to be NULL where there is no match.
      case LEFT ->
          right.residual().isEmpty()
                  && right.columns().stream().allMatch(ColumnRef.class::isInstance)
              ? paired(left, right, true, terms, columns, rows)
              : null;
      case SEMI, ANTI -> filtering(left, right, join.type() == JoinRel.Type.ANTI, terms, rows);
      case FULL, MARK, SINGLE -> null;
    };
  }

  private static List<Expression> shifted(List<Expression> expressions, int distance) {
    return Expressions.map(expressions, value -> ColumnReferences.shift(value, distance));
  }

  private static @Nullable RemotePlan paired(
      RemotePlan left,
      RemotePlan right,
      boolean outer,
      List<Expression> terms,
      List<Expression> columns,
      double rows) {
    int split = left.block().values().size();
    List<RemoteValue> values = Expressions.concat(left.block().values(), right.block().values());
    ExactTranslator translator = new ExactTranslator(left.block().database(), values);
    RemoteConditions on = new RemoteConditions(terms, values, translator, term -> true);
    List<Compare> keys = new ArrayList<>();
    for (Expression term : terms) {
      Compare key = JoinRel.asKey(term, split);
      if (key != null && on.kept().contains(term)) {
        // The database would send pairs that a hash table here never forms.
        return null;
      } else if (key != null && key.operator() == Compare.Operator.EQUAL) {
        keys.add(key);
      }
    }
    if (!on.kept().isEmpty() && (outer || keys.isEmpty())) {
      return null;
    }
    double cost = cost(left, right, outer, keys, values) + RemoteBlock.ROW_COST * rows;
    List<Expression> residual =
        Expressions.concat(left.residual(), shifted(right.residual(), split));
    return new RemotePlan(
        left.block().join(right.block(), outer, on.sent(), cost).assuming(translator),
        Expressions.concat(residual, on.kept()),
        columns,
        rows);
  }

  /**
   * A semi or anti join, as a join with the right side's distinct keys. Some databases would run an
   * EXISTS once for each row.
   */
  private static @Nullable RemotePlan filtering(
      RemotePlan left, RemotePlan right, boolean anti, List<Expression> terms, double rows) {
    int split = left.block().values().size();
    List<Expression> sought = new ArrayList<>();
    List<Expression> matches = new ArrayList<>();
    for (Expression term : terms) {
      Compare key = JoinRel.asKey(term, split);
      if (key == null || key.operator() != Compare.Operator.EQUAL) {
        return null;
      }
      matches.add(
          Expressions.equal(key.left(), new ColumnRef(split + sought.size(), key.right().type())));
      sought.add(ColumnReferences.shift(key.right(), -split));
    }
    RemotePlan distinct = sought.isEmpty() ? null : RemoteAggregates.distinct(right, sought);
    RemotePlan joined =
        distinct == null ? null : paired(left, distinct, anti, matches, left.columns(), rows);
    if (joined == null || !anti) {
      return joined;
    }
    RexNode unmatched = SqlTerms.condition(SqlStdOperatorTable.IS_NULL, SqlTerms.column(split));
    return new RemotePlan(
        joined.block().filtered(List.of(unmatched)), joined.residual(), joined.columns(), rows);
  }

  /** A database without hash joins needs an index, or it reads a whole side for each row. */
  private static double cost(
      RemotePlan left,
      RemotePlan right,
      boolean outer,
      List<Compare> keys,
      List<RemoteValue> values) {
    if (!keys.isEmpty() && left.block().database().hashesJoins()) {
      return RemoteBlock.ROW_COST * (left.rows() + right.rows());
    }
    double cost = PAIR_COST * left.rows() * (right.block().work() / RemoteBlock.ROW_COST);
    for (Compare key : keys) {
      if (isIndexed(right, key.right(), values)) {
        cost = Math.min(cost, LOOKUP_COST * left.rows());
      }
      if (!outer && isIndexed(left, key.left(), values)) {
        cost = Math.min(cost, LOOKUP_COST * right.rows());
      }
    }
    return cost;
  }

  private static boolean isIndexed(RemotePlan side, Expression key, List<RemoteValue> values) {
    Expression bare = key.type() instanceof DecimalType ? key : WideningCasts.strip(key);
    return side.block().tables().size() == 1
        && bare instanceof ColumnRef column
        && values.get(column.index()).isIndexed();
  }
}
