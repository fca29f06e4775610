package dev.glint.analyzer;

import dev.glint.error.GroupingErrors;
import dev.glint.error.QueryErrors;
import dev.glint.error.SqlError;
import dev.glint.execution.expression.Constants;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.SortKey;
import dev.glint.functions.cast.TypeDemands;
import dev.glint.logical.LogicalPlan;
import dev.glint.sql.types.DataTypes;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import dev.glint.types.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/** The clauses that choose and order rows but leave the columns alone. */
final class RowClauses {
  private RowClauses() {}

  static Rowset filter(Rowset input, Expr written, AnalysisContext environment) {
    MissingColumnResolver reach = new MissingColumnResolver(input, environment);
    Expression value = reach.resolve(written, "WHERE").expression();
    try {
      if (ClauseRules.hasWindow(value)) {
        throw GroupingErrors.windowInCondition("WHERE");
      }
      Expression condition = condition(value, "WHERE");
      Rowset wide = reach.widenedFor(List.of(condition));
      return wide.withPlan(new PlanBuilder(wide.plan()).filter(condition).plan());
    } catch (SqlError e) {
      throw e.at(written.origin());
    }
  }

  /** The value of a clause that must be true or false. */
  static Expression condition(Expression value, String clause) {
    if (value instanceof ParameterTypes.Marker) {
      TypeDemands.note(value, DataTypes.BooleanType, true);
      return Literal.TRUE;
    }
    if (Kind.of(value.type()) != Kind.BOOLEAN) {
      throw QueryErrors.conditionNotBoolean(clause, value.type());
    }
    return value;
  }

  static Rowset sort(Rowset input, Relation.Sort sort, AnalysisContext environment) {
    MissingColumnResolver reach = new MissingColumnResolver(input, environment);
    List<SortKey> keys = new ArrayList<>();
    for (Expr.SortKey key : sort.keys()) {
      for (Term value : sortValues(key.value(), sort.keys().size() == 1, input, reach)) {
        keys.add(reach.resolver().sortKey(key, value, "ORDER BY"));
      }
    }
    Rowset wide = reach.widenedFor(SortKey.expressions(keys));
    PlanBuilder builder = new PlanBuilder(wide.plan());
    List<SortKey> simple = builder.simpleKeys(keys);
    return simple.isEmpty()
        ? input
        : wide.withPlan(new LogicalPlan.Sort(builder.plan(), simple, sort.global()));
  }

  private static List<Term> sortValues(
      Expr key, boolean alone, Rowset input, MissingColumnResolver reach) {
    List<ScopeColumn> columns = input.columns();
    if (key instanceof Expr.Literal literal
        && literal.value() instanceof Integer position
        && Kind.of(literal.type()) == Kind.INT
        && reach.resolver().environment().semantics().flag("spark.sql.orderByOrdinal", true)) {
      if (position < 1 || position > columns.size()) {
        throw GroupingErrors.positionOutOfRange("ORDER", position, columns.size());
      }
      return List.of(Term.of(columns.get(position - 1)));
    }
    if (alone
        && key instanceof Expr.Name name
        && name.parts().size() == 1
        && name.parts().get(0).equalsIgnoreCase("all")
        && input
                .scope()
                .reachingBelow()
                .find(name.parts(), reach.resolver().environment().caseSensitive())
            == null) {
      return Lists.map(columns, Term::of);
    }
    return List.of(reach.resolve(key, "ORDER BY"));
  }

  static Rowset limit(Rowset input, Relation.Limit limit, AnalysisContext environment) {
    Expr written = limit.count();
    Expr skipped = limit.offset();
    long count =
        written == null ? LogicalPlan.Limit.ALL : rowCount(written, "LIMIT", input, environment);
    long offset = skipped == null ? 0 : rowCount(skipped, "OFFSET", input, environment);
    if (count + offset > Integer.MAX_VALUE) {
      throw QueryErrors.limitAndOffsetTooLarge();
    }
    return count == LogicalPlan.Limit.ALL && offset == 0
        ? input
        : input.withPlan(new LogicalPlan.Limit(input.plan(), offset, count));
  }

  private static int rowCount(
      Expr written, String clause, Rowset input, AnalysisContext environment) {
    Expression value =
        new ExpressionResolver(environment, input.scope()).resolve(written).expression();
    if (value instanceof ParameterTypes.Marker) {
      TypeDemands.note(value, DataTypes.IntegerType, true);
      return 1;
    }
    if (!value.foldable()) {
      throw QueryErrors.invalidLimit("IS_UNFOLDABLE", clause, "a constant").at(written.origin());
    }
    if (Kind.of(value.type()) != Kind.INT) {
      throw QueryErrors.invalidLimit("DATA_TYPE", clause, "an INT, not " + value.type().sql())
          .at(written.origin());
    }
    if (!(Constants.evaluate(value) instanceof Integer count)) {
      throw QueryErrors.invalidLimit("IS_NULL", clause, "a number, not NULL").at(written.origin());
    }
    if (count < 0) {
      throw QueryErrors.invalidLimit("IS_NEGATIVE", clause, "0 or more, not " + count)
          .at(written.origin());
    }
    return count;
  }

  static Rowset sample(Rowset input, Relation.Sample sample) {
    double fraction = sample.upperBound() - sample.lowerBound();
    if (!(fraction >= 0)
        || Double.isInfinite(fraction)
        || (!sample.withReplacement() && fraction > 1)) {
      throw new IllegalArgumentException(
          "A sample "
              + (sample.withReplacement() ? "with" : "without")
              + " replacement cannot take the fraction "
              + fraction
              + ".");
    }
    Long seed = sample.seed();
    return input.withPlan(
        new LogicalPlan.Sample(
            input.plan(),
            sample.lowerBound(),
            sample.upperBound(),
            sample.withReplacement(),
            seed != null ? seed : ThreadLocalRandom.current().nextLong(),
            input.plan().output()));
  }
}
