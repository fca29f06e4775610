package dev.glint.analyzer;

import dev.glint.error.DatasetErrors;
import dev.glint.error.QueryErrors;
import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.expression.And;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Constants;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.type.ValueText;
import dev.glint.logical.Attribute;
import dev.glint.sql.types.DataType;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import dev.glint.types.CastRules;
import dev.glint.types.Kind;
import dev.glint.types.TypeCoercion;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Lowers PIVOT to aggregates with filters. */
final class Pivot {
  private final Relation.Pivot pivot;
  private final Rowset input;
  private final AnalysisContext environment;
  private final ExpressionResolver resolver;

  /** A value of the pivot column, and the name of its result columns. */
  private record Heading(String name, Literal value) {}

  Pivot(Relation.Pivot pivot, Rowset input, AnalysisContext environment) {
    this.pivot = pivot;
    this.input = input;
    this.environment = environment;
    this.resolver = new ExpressionResolver(environment, input.scope());
  }

  Rowset resolve() {
    List<Term> columns = resolver.resolveAll(pivot.columns());
    Expression column =
        ClauseRules.plain(
            (columns.size() == 1 ? columns.get(0) : new NestedValues(environment).tuple(columns))
                .expression(),
            "PIVOT");
    if (!TypeCoercion.isOrderable(column.type())) {
      throw QueryErrors.pivotColumnNotComparable(column.type());
    }
    List<Term> aggregates = Lists.map(pivot.aggregates(), this::aggregate);
    List<Heading> headings = Lists.map(values(), value -> heading(value, column.type()));
    SelectList groups = groups(column, aggregates);
    List<Expression> keys =
        groups.columns().stream()
            .map(groups::value)
            .map(key -> ClauseRules.plain(key, "GROUP BY"))
            .distinct()
            .toList();

    // Numbers are aggregated for each value first and then spread, which leaves NULL where a
    // group lacks the value; anything else is aggregated over the rows that have it.
    boolean twoSteps =
        aggregates.stream()
            .map(term -> Kind.of(term.type()))
            .allMatch(kind -> kind.isNumeric() || kind == Kind.BOOLEAN);
    Rowset source = input;
    Expression test = column;
    List<Expression> formulas = Term.expressions(aggregates);
    UnaryOperator<Expression> overSource = UnaryOperator.identity();
    if (twoSteps) {
      AggregationBuilder first =
          new AggregationBuilder(
              input,
              Lists.concat(keys, List.of(column)).stream().distinct().toList(),
              null,
              environment);
      formulas = Lists.map(formulas, formula -> environment.call("max", first.rewrite(formula)));
      test = first.rewrite(column);
      overSource = first::rewrite;
      source = Rowset.of(first.plan());
    }
    AggregationBuilder grouping =
        new AggregationBuilder(source, Lists.map(keys, overSource), null, environment);
    Map<Attribute, Expression> definitions = new LinkedHashMap<>();
    for (Map.Entry<Attribute, Expression> group : groups.definitions().entrySet()) {
      definitions.put(group.getKey(), grouping.rewrite(overSource.apply(group.getValue())));
    }
    List<ScopeColumn> output = new ArrayList<>(groups.columns());
    for (Heading heading : headings) {
      Expression matches =
          new Compare(
              Compare.Operator.NOT_DISTINCT,
              environment.cast(test, heading.value().type()),
              heading.value());
      for (int i = 0; i < aggregates.size(); i++) {
        Term term = aggregates.get(i);
        Expression value = grouping.rewrite(filtered(formulas.get(i), matches));
        Attribute cell =
            Attribute.fresh(
                heading.name()
                    + (aggregates.size() == 1
                        ? ""
                        : "_" + (term.name() == null ? term.text() : term.name())),
                value);
        definitions.put(cell, value);
        output.add(new ScopeColumn(cell));
      }
    }
    PlanBuilder builder = new PlanBuilder(grouping.plan());
    definitions.forEach(builder::define);
    return new Rowset(builder.project(ScopeColumn.attributes(output)), new Scope(output));
  }

  /** The stated values, or else those that a query finds in the input, in their order. */
  private List<Expr> values() {
    List<Expr> stated = pivot.values();
    if (stated != null) {
      return stated;
    }
    RewriteInput source = new RewriteInput(input, environment);
    Expr column =
        pivot.columns().size() == 1
            ? pivot.columns().get(0)
            : new Expr.Tuple(pivot.columns(), null);
    int limit = environment.catalog().maxPivotValues();
    Relation all =
        new Relation.Select(
            source.relation(), List.of(new Expr.Alias(RewriteInput.unaliased(column), "value")));
    Relation first =
        new Relation.Limit(new Relation.Deduplicate(all, null), Expr.Literal.of(limit + 1), null);
    Rowset sorted =
        source.resolve(
            new Relation.Sort(first, List.of(new Expr.SortKey(Expr.Name.of("value"), true)), true));
    List<List<@Nullable Object>> rows = source.collect(sorted);
    if (rows.size() > limit) {
      throw DatasetErrors.tooManyPivotValues(ExprText.of(column), limit);
    }
    return Lists.map(rows, row -> new Expr.Literal(sorted.columns().get(0).type(), row.get(0)));
  }

  private Term aggregate(Expr written) {
    Term term = resolver.resolve(written);
    if (!readsOnlyAggregates(term.expression())) {
      throw QueryErrors.pivotNeedsAggregate(term.text()).at(written.origin());
    }
    return term;
  }

  private static boolean readsOnlyAggregates(Expression node) {
    return node instanceof AggregateCall
        || (!(node instanceof Attribute)
            && !ClauseRules.isSpecial(node)
            && node.children().stream().allMatch(Pivot::readsOnlyAggregates));
  }

  private Heading heading(Expr written, DataType columnType) {
    Term term = resolver.resolve(written instanceof Expr.Alias alias ? alias.value() : written);
    if (!term.expression().foldable()) {
      throw QueryErrors.pivotValueNotConstant(term.text()).at(written.origin());
    }
    DataType type = TypeCoercion.nullable(columnType);
    if (!CastRules.canCast(term.type(), type, false)) {
      throw QueryErrors.pivotValueType(term.text(), columnType).at(written.origin());
    }
    Object shown = Constants.evaluate(term.expression());
    String name =
        written instanceof Expr.Alias alias
            ? alias.name()
            : shown == null ? "null" : ValueText.cast(shown, term.type(), environment.semantics());
    return new Heading(name, ConstantFolder.evaluate(environment.cast(term.expression(), type)));
  }

  /** The stated groups, or else every column that the clause does not mention. */
  private SelectList groups(Expression column, List<Term> aggregates) {
    SelectList groups = new SelectList(input.scope(), false, environment);
    List<Expr> stated = pivot.groupBy();
    if (stated != null) {
      stated.forEach(groups::add);
      return groups;
    }
    Set<Attribute> mentioned = ClauseRules.references(column);
    aggregates.forEach(term -> mentioned.addAll(ClauseRules.references(term.expression())));
    input.columns().stream()
        .filter(other -> !mentioned.contains(other.attribute()))
        .forEach(groups::keep);
    return groups;
  }

  private static Expression filtered(Expression formula, Expression condition) {
    return formula.transformUp(
        node ->
            node instanceof AggregateCall call
                ? new AggregateCall(
                    call.function(),
                    call.arguments(),
                    call.distinct(),
                    And.of(List.of(condition, call.filter())))
                : node);
  }
}
