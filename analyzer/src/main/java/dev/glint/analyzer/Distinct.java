package dev.glint.analyzer;

import dev.glint.error.NameErrors;
import dev.glint.error.QueryErrors;
import dev.glint.error.VariantErrors;
import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.expression.Expression;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.types.Kind;
import dev.glint.types.TypeCoercion;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Drops duplicate rows, by grouping. */
final class Distinct {
  private Distinct() {}

  /** One of each set of equal rows. */
  static Rowset of(Rowset input) {
    checkComparable("DISTINCT", input.columns());
    List<Attribute> keys =
        List.copyOf(new LinkedHashSet<>(ScopeColumn.attributes(input.columns())));
    LogicalPlan plan =
        keys.isEmpty()
            ? new LogicalPlan.Limit(input.plan(), 0, 1)
            : new LogicalPlan.Aggregate(input.plan(), List.copyOf(keys), List.of(), keys);
    return new Rowset(plan, new Scope(input.columns()));
  }

  /** One of each set of rows that are equal in some columns, or in all if {@code names} is null. */
  static Rowset on(Rowset input, @Nullable List<String> names, AnalysisContext environment) {
    if (names == null) {
      return new Rowset(of(input).plan(), input.scope().projected(input.columns()));
    }
    List<ScopeColumn> keyColumns = new ArrayList<>();
    for (String name : names) {
      List<ScopeColumn> found = input.scope().named(name, environment.caseSensitive());
      if (found.isEmpty()) {
        throw NameErrors.unknownAmong(name, input.scope().names());
      }
      keyColumns.addAll(found);
    }
    if (keyColumns.isEmpty()) {
      return input.withPlan(new LogicalPlan.Limit(input.plan(), 0, 1));
    }
    checkComparable("dropDuplicates", keyColumns);
    Set<Attribute> output = new LinkedHashSet<>(ScopeColumn.attributes(keyColumns));
    List<Expression> keys = List.copyOf(output);
    List<AggregateCall> calls = new ArrayList<>();
    for (ScopeColumn column : input.columns()) {
      if (output.add(column.attribute())) {
        calls.add((AggregateCall) environment.call("first", column.attribute()));
      }
    }
    return new Rowset(
        new LogicalPlan.Aggregate(input.plan(), keys, calls, List.copyOf(output)),
        input.scope().projected(input.columns()));
  }

  static void checkComparable(String operator, List<ScopeColumn> columns) {
    for (ScopeColumn column : columns) {
      if (SortedMaps.holdsMap(column.type())) {
        throw QueryErrors.mapInSetOperation(operator, column.name());
      } else if (TypeCoercion.holds(column.type(), Kind.VARIANT)) {
        throw VariantErrors.inSetOperation(NameErrors.quoted(column.name()));
      }
    }
  }
}
