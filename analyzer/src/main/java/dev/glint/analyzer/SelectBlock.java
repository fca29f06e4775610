package dev.glint.analyzer;

import dev.glint.error.GroupingErrors;
import dev.glint.error.SqlError;
import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.sql.types.DataTypes;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Resolves one SELECT with its GROUP BY, HAVING and QUALIFY. The plan runs in this order:
 * aggregation, HAVING, generators, windows, QUALIFY, the items, DISTINCT. After an aggregation, as
 * in Spark, the windows of the items come before the generators, and a HAVING that names a
 * generated column after them.
 */
final class SelectBlock {
  private final Relation.Select select;
  private final Function<List<Expression>, LogicalPlan> source;
  private final Scope input;
  private final AnalysisContext environment;
  private final SelectList items;

  SelectBlock(Relation.Select select, Rowset from, AnalysisContext environment) {
    this(select, from.scope(), keys -> from.plan(), environment);
  }

  /** A block whose input rows depend on its grouping keys, as sessions do. */
  SelectBlock(
      Relation.Select select,
      Scope from,
      Function<List<Expression>, LogicalPlan> source,
      AnalysisContext environment) {
    boolean sets = GroupingKeys.hasSets(select.groupBy());
    this.select = select;
    this.source = source;
    this.input = sets ? from.map(ScopeColumn::nullable) : from;
    this.environment = environment;
    this.items = new SelectList(input, sets, environment);
  }

  Rowset resolve() {
    return resolve(resolved -> {});
  }

  /** {@code check} is shown the items before anything is made of them. */
  Rowset resolve(Consumer<SelectList> check) {
    items.addAll(select.items());
    check.accept(items);
    Rowset rows = aggregates() ? grouped() : ungrouped();
    return select.distinct() ? Distinct.of(rows) : rows;
  }

  private boolean aggregates() {
    return select.groupBy() != null
        || (select.having() != null
            && !environment
                .semantics()
                .flag("spark.sql.legacy.parser.havingWithoutGroupByAsWhere", false))
        || items.computed().stream().anyMatch(ClauseRules::hasAggregate);
  }

  private Rowset ungrouped() {
    if (items.computed().stream().anyMatch(ClauseRules::hasGrouping)) {
      throw GroupingErrors.groupingWithoutSets();
    }
    Expr having = select.having();
    LogicalPlan rows = source.apply(List.of());
    PlanBuilder builder =
        new PlanBuilder(
            having == null
                ? rows
                : RowClauses.filter(new Rowset(rows, input), having, environment).plan());
    Expression qualify =
        qualify(
            new ExpressionResolver(environment, input, List.of(input, new Scope(items.columns()))),
            false);
    items.define(builder, UnaryOperator.identity());
    items.generate(builder, UnaryOperator.identity());
    return new Rowset(finish(builder, qualify), input.projected(items.columns()));
  }

  private Rowset grouped() {
    AggregationBuilder grouping =
        new GroupingKeys(select, items, input, environment).resolve(source);
    items.check(this::checkAliasUse);
    items.check(grouping::rewrite);
    Expression having = having(grouping);
    Scope output = new Scope(items.columns());
    ExpressionResolver resolver =
        grouping.resolver(List.of(grouping.keyColumns(), output, grouping.columnsInKeys()), false);
    Expression qualify = grouping.rewrite(qualify(resolver, true));
    PlanBuilder builder = new PlanBuilder(grouping.plan());
    items.define(builder, grouping::rewrite);
    boolean late = readsGenerated(having);
    builder.filter(late ? Literal.TRUE : having);
    builder.compute(items.windowsBeforeGenerators());
    items.generate(builder, grouping::rewrite);
    builder.filter(late ? having : Literal.TRUE);
    return new Rowset(
        finish(builder, qualify),
        new Scope(items.columns(), List.of(), grouping.keyColumns(), grouping));
  }

  private boolean readsGenerated(Expression value) {
    return ClauseRules.references(value).stream()
        .anyMatch(
            column ->
                items.isGenerated(column)
                    || readsGenerated(items.definitions().getOrDefault(column, Literal.TRUE)));
  }

  private LogicalPlan finish(PlanBuilder builder, Expression qualify) {
    List<Attribute> output = ScopeColumn.attributes(items.columns());
    if (select.qualify() == null) {
      return builder.project(output);
    }
    // Every window must see the rows that QUALIFY goes on to drop.
    Attribute keep = Attribute.fresh("qualify", qualify);
    builder.define(keep, qualify);
    return new PlanBuilder(builder.project(Lists.concat(output, List.of(keep))))
        .filter(keep)
        .plan();
  }

  private void checkAliasUse(Expression value) {
    value.forEach(
        node -> {
          if (node instanceof AggregateCall && items.readsItem(node)) {
            throw GroupingErrors.misplacedLateralAlias("AGGREGATE_FUNC", "inside an aggregate");
          }
        });
  }

  /**
   * A name means the input's column if that is a key or inside an aggregate, and otherwise the
   * select item.
   */
  private Expression having(AggregationBuilder grouping) {
    Expr having = select.having();
    if (having == null) {
      return Literal.TRUE;
    }
    Scope output = new Scope(items.columns());
    try {
      return having(having, grouping, List.of(grouping.columnsInKeys(), output));
    } catch (SqlError inputFirst) {
      Namespace keys = grouping.keyColumns();
      try {
        return having(having, grouping, List.of(keys, output, grouping.columnsInKeys()));
      } catch (SqlError keysFirst) {
        // A key that lacks a named field gives way to the item of its name.
        if (!keysFirst.condition().matches("FIELD_NOT_FOUND|INVALID_EXTRACT_BASE_FIELD_TYPE")) {
          throw keysFirst;
        }
        return having(having, grouping, List.of(output, keys, grouping.columnsInKeys()));
      }
    }
  }

  private Expression having(Expr having, AggregationBuilder grouping, List<Namespace> namespaces) {
    Expression condition = grouping.resolver(namespaces, true).resolve(having).expression();
    try {
      if (ClauseRules.hasGenerator(condition)) {
        throw GroupingErrors.generatorOutsideSelect("HAVING");
      }
      checkKnownBeforeWindows(condition);
      return grouping.rewrite(environment.cast(condition, DataTypes.BooleanType));
    } catch (SqlError e) {
      throw e.at(having.origin());
    }
  }

  private void checkKnownBeforeWindows(Expression condition) {
    if (ClauseRules.hasWindow(condition)) {
      throw GroupingErrors.windowInCondition("HAVING");
    }
    for (Attribute column : ClauseRules.references(condition)) {

      Expression definition = items.definitions().get(column);
      if (definition != null) {
        checkKnownBeforeWindows(definition);
      }
    }
  }

  private Expression qualify(ExpressionResolver resolver, boolean grouped) {
    Expr qualify = select.qualify();
    if (qualify == null) {
      return Literal.TRUE;
    }
    Expression condition = resolver.resolve(qualify).expression();
    try {
      if (!grouped && ClauseRules.hasAggregate(condition)) {
        throw GroupingErrors.aggregateInQualify();
      }
      if (!ClauseRules.hasWindow(condition)
          && items.computed().stream().noneMatch(ClauseRules::hasWindow)) {
        throw GroupingErrors.qualifyWithoutWindow();
      }
      if (!grouped || ClauseRules.hasGenerator(condition)) {
        ClauseRules.ungrouped(condition, "QUALIFY");
      }
      return RowClauses.condition(condition, "QUALIFY");
    } catch (SqlError e) {
      throw e.at(qualify.origin());
    }
  }
}
