package dev.glint.analyzer;

import dev.glint.error.QueryErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.LogicalPlan.SetOperation.Operator;
import dev.glint.sql.types.DataType;
import dev.glint.syntax.Relation;
import dev.glint.types.TypeCoercion;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Resolves UNION, INTERSECT and EXCEPT. */
final class SetOperationResolver {
  private SetOperationResolver() {}

  static Rowset resolve(Relation.SetOperation operation, AnalysisContext environment) {
    List<Rowset> inputs =
        Lists.map(operation.inputs(), input -> RelationResolver.resolve(input, environment));
    return combine(
        Operator.valueOf(operation.operator().name()), operation.all(), inputs, environment);
  }

  /**
   * Types widen from the left, a step at a time: an INT that meets a DOUBLE and then a STRING is
   * cast twice. So a new node starts wherever the types of a long chain change.
   */
  static Rowset combine(
      Operator operator, boolean all, List<Rowset> inputs, AnalysisContext environment) {
    List<ScopeColumn> names = inputs.get(0).columns();
    List<LogicalPlan> run = new ArrayList<>(List.of(inputs.get(0).visiblePlan()));
    List<DataType> types = Expression.types(run.get(0).output());
    for (Rowset input : inputs.subList(1, inputs.size())) {
      List<DataType> wider = widen(operator, types, input.columns(), environment);
      if (!wider.equals(types)) {
        LogicalPlan before = run.size() == 1 ? run.get(0) : node(operator, all, run);
        run = new ArrayList<>(List.of(castTo(wider, before, environment)));
        types = wider;
      }
      run.add(castTo(types, input.visiblePlan(), environment));
    }
    if (operator != Operator.UNION || !all) {
      Distinct.checkComparable(operator.name(), names);
    }
    LogicalPlan plan = node(operator, all, run);
    List<ScopeColumn> columns = new ArrayList<>();
    for (ScopeColumn name : names) {
      Attribute attribute = plan.output().get(columns.size());
      int position = columns.size();
      boolean alike =
          inputs.stream()
              .allMatch(
                  input ->
                      CharTypes.sameNote(
                          input.columns().get(position).metadata(), name.metadata()));
      columns.add(
          new ScopeColumn(
              name.name(),
              name.qualifier(),
              attribute,
              alike ? name.metadata() : CharTypes.withoutNote(name.metadata()),
              name.selfJoin()));
    }
    return new Rowset(plan, new Scope(columns));
  }

  /** A plan whose columns are cast to types. */
  static LogicalPlan castTo(List<DataType> types, LogicalPlan plan, AnalysisContext environment) {
    if (Expression.types(plan.output()).equals(types)) {
      return plan;
    }
    List<Expression> values = new ArrayList<>();
    List<Attribute> output = new ArrayList<>();
    for (Attribute column : plan.output()) {
      Expression value = environment.cast(column, types.get(values.size()));
      values.add(value);
      output.add(value.equals(column) ? column : Attribute.fresh(column.name(), value));
    }
    return new LogicalPlan.Project(plan, values, output);
  }

  private static List<DataType> widen(
      Operator operator,
      List<DataType> types,
      List<ScopeColumn> other,
      AnalysisContext environment) {
    if (types.size() != other.size()) {
      throw QueryErrors.columnCounts(operator.name(), types.size(), other.size());
    }
    List<DataType> wider = new ArrayList<>(types.size());
    for (int i = 0; i < types.size(); i++) {
      DataType left = types.get(i);
      DataType right = other.get(i).type();
      DataType type = TypeCoercion.wider(left, right, environment.semantics().ansi());
      if (type == null && !TypeCoercion.sameShape(left, right)) {
        throw QueryErrors.columnTypes(operator.name(), i, left, right);
      }
      wider.add(type == null ? TypeCoercion.nullable(left) : type);
    }
    return wider;
  }

  /**
   * The columns keep the identities of the first input's, so that its {@code Dataset.col}
   * references still resolve.
   */
  private static LogicalPlan node(Operator operator, boolean all, List<LogicalPlan> inputs) {
    List<Attribute> output = new ArrayList<>();
    Set<Attribute> seen = new HashSet<>();
    for (Attribute first : inputs.get(0).output()) {
      boolean nullable = first.nullable();
      for (LogicalPlan input : inputs) {
        boolean own = input.output().get(output.size()).nullable();
        nullable =
            operator == Operator.UNION
                ? nullable || own
                : nullable && (own || operator == Operator.EXCEPT);
      }
      output.add((seen.add(first) ? first : first.renewed()).withNullable(nullable));
    }
    return new LogicalPlan.SetOperation(operator, all, inputs, output);
  }
}
