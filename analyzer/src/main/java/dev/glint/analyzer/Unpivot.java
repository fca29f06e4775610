package dev.glint.analyzer;

import dev.glint.error.QueryErrors;
import dev.glint.execution.expression.Explode;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.IsNull;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.Not;
import dev.glint.execution.expression.Or;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import dev.glint.types.TypeCoercion;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Lowers UNPIVOT to a generator, which keeps the rows that come from one input row together. */
final class Unpivot {
  private final Relation.Unpivot unpivot;
  private final Rowset input;
  private final AnalysisContext environment;

  private record Group(String name, List<Expression> values) {}

  Unpivot(Relation.Unpivot unpivot, Rowset input, AnalysisContext environment) {
    this.unpivot = unpivot;
    this.input = input;
    this.environment = environment;
  }

  Rowset resolve() {
    List<Expr> statedIds = unpivot.ids();
    List<Relation.Unpivot.Group> statedGroups = unpivot.groups();
    SelectList ids = items(statedIds == null ? List.of() : statedIds);
    List<Group> groups =
        statedGroups == null
            ? Lists.map(
                others(Lists.map(ids.columns(), ids::value)),
                column -> new Group(column.name(), List.of(column.attribute())))
            : statedGroups.stream().flatMap(group -> groups(group).stream()).toList();
    if (groups.isEmpty()) {
      throw QueryErrors.unpivotWithoutColumns();
    }
    if (statedIds == null) {
      others(groups.stream().flatMap(group -> group.values().stream()).toList()).forEach(ids::keep);
    }
    List<Attribute> values = new ArrayList<>();
    for (String name : unpivot.valueColumns()) {
      values.add(valueColumn(name, groups, values.size()));
    }
    List<ScopeColumn> columns = new ArrayList<>(ids.columns());
    columns.add(
        new ScopeColumn(Attribute.fresh(unpivot.nameColumn(), DataTypes.StringType, false)));
    values.forEach(value -> columns.add(new ScopeColumn(value)));

    PlanBuilder builder = new PlanBuilder(input.plan());
    ids.define(builder, UnaryOperator.identity());
    builder.generate(
        rows(groups, values),
        ScopeColumn.attributes(columns.subList(ids.columns().size(), columns.size())));
    LogicalPlan plan = builder.project(ScopeColumn.attributes(columns));
    if (!unpivot.includeNulls()) {
      plan =
          new LogicalPlan.Filter(
              plan, Or.of(Lists.map(values, value -> new Not(new IsNull(value)))));
    }
    return new Rowset(plan, new Scope(columns));
  }

  /** One row for each group: its name, then its values. */
  private Explode rows(List<Group> groups, List<Attribute> values) {
    Expression[] structs = new Expression[groups.size()];
    for (int row = 0; row < structs.length; row++) {
      Expression[] fields = new Expression[1 + values.size()];
      fields[0] = Literal.of(groups.get(row).name());
      for (int i = 0; i < values.size(); i++) {
        fields[1 + i] = environment.cast(groups.get(row).values().get(i), values.get(i).type());
      }
      structs[row] = environment.call("struct", fields);
    }
    return (Explode) environment.call("inline", environment.call("array", structs));
  }

  private SelectList items(List<Expr> written) {
    SelectList items = new SelectList(input.scope(), false, environment);
    written.forEach(items::add);
    items.computed().forEach(value -> ClauseRules.plain(value, "UNPIVOT"));
    return items;
  }

  /** The group, or one for each column if it is a star. */
  private List<Group> groups(Relation.Unpivot.Group written) {
    SelectList items = items(written.columns());
    if (written.columns().size() == 1
        && StarExpander.expands(written.columns().get(0))
        && unpivot.valueColumns().size() == 1) {
      return Lists.map(
          items.columns(), column -> new Group(column.name(), List.of(items.value(column))));
    }
    if (items.columns().size() != unpivot.valueColumns().size()) {
      throw QueryErrors.unpivotGroupSize(unpivot.valueColumns().size());
    }
    String name = written.name();
    return List.of(
        new Group(
            name != null
                ? name
                : String.join(
                    "_", Lists.<ScopeColumn, String>map(items.columns(), ScopeColumn::name)),
            Lists.map(items.columns(), items::value)));
  }

  /** The input's columns but those given. */
  private List<ScopeColumn> others(List<Expression> given) {
    for (Expression value : given) {
      if (!(value instanceof Attribute)) {
        throw QueryErrors.unpivotNeedsColumns(value.toString());
      }
    }
    Set<Expression> taken = new HashSet<>(given);
    return input.columns().stream().filter(column -> !taken.contains(column.attribute())).toList();
  }

  private Attribute valueColumn(String name, List<Group> groups, int position) {
    List<Expression> values = Lists.map(groups, group -> group.values().get(position));
    DataType type =
        TypeCoercion.commonWithoutStrings(Expression.types(values), environment.semantics().ansi());
    if (type == null) {
      throw QueryErrors.unpivotTypes(Expression.types(values));
    }
    return Attribute.fresh(
        name,
        type,
        Expression.anyNullable(Lists.map(values, value -> environment.cast(value, type))));
  }
}
