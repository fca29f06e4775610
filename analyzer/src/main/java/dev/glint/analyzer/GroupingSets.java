package dev.glint.analyzer;

import dev.glint.error.GroupingErrors;
import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.expression.Case;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.sql.types.DataTypes;
import dev.glint.types.Kind;
import dev.glint.types.Semantics;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Lowers grouping sets: each row is repeated once for each set, with NULL for the keys that the set
 * leaves out and an id whose bits say which those are.
 */
final class GroupingSets {
  private final List<Expression> keys;
  private final List<Long> ids = new ArrayList<>();
  private final Attribute id = Attribute.fresh("grouping_id", DataTypes.LongType, false);

  GroupingSets(List<Expression> keys, List<List<Expression>> sets, Semantics semantics) {
    int most = Kind.of(GroupingCall.idType(semantics)) == Kind.INT ? Integer.SIZE : Long.SIZE;
    if (keys.size() > most) {
      throw GroupingErrors.tooManyKeys(most);
    }
    this.keys = Lists.map(keys, CanonicalForm::of);
    for (List<Expression> set : sets) {
      long bits = 0;
      for (Expression key : keys) {
        bits = (bits << 1) | (set.contains(key) ? 0 : 1);
      }
      ids.add(bits);
    }
  }

  /** What {@code grouping} or {@code grouping_id} gives, over the aggregation's output. */
  Expression value(GroupingCall call, AnalysisContext environment) {
    List<Expression> arguments = Lists.map(call.children(), CanonicalForm::of);
    if (call.wholeId()) {
      if (!arguments.isEmpty() && !arguments.equals(keys)) {
        throw GroupingErrors.groupingIdOfOtherKeys();
      }
      Expression value = isGrandTotal() ? Literal.of(0L) : id;
      // The 32nd key is the sign bit of an INT.
      return Kind.of(call.type()) == Kind.LONG
          ? value
          : environment.cast(
              environment.call(
                  "shiftright",
                  environment.call("shiftleft", value, Literal.of(Integer.SIZE)),
                  Literal.of(Integer.SIZE)),
              call.type());
    }
    int position = keys.indexOf(arguments.get(0));
    if (position < 0) {
      throw GroupingErrors.groupingOfNonKey();
    }
    Expression bit = environment.call("&", id, Literal.of(1L << (keys.size() - 1 - position)));
    return Case.of(
        new Compare(Compare.Operator.EQUAL, bit, Literal.of(0L)),
        new Literal((byte) 0, DataTypes.ByteType),
        new Literal((byte) 1, DataTypes.ByteType));
  }

  /** The one empty set, which gives a row even if there is none to aggregate. */
  private boolean isGrandTotal() {
    return keys.isEmpty() && ids.size() == 1;
  }

  LogicalPlan aggregate(
      LogicalPlan input,
      List<Expression> values,
      List<Attribute> keyOutput,
      List<AggregateCall> calls,
      List<Attribute> results) {
    if (isGrandTotal()) {
      return new LogicalPlan.Aggregate(input, List.of(), calls, results);
    }
    Set<Attribute> arguments = new LinkedHashSet<>();
    calls.forEach(call -> arguments.addAll(ClauseRules.references(call)));
    List<Attribute> passed = input.output().stream().filter(arguments::remove).toList();
    List<Attribute> labels =
        new HashSet<>(ids).size() == ids.size()
            ? List.of(id)
            : List.of(Attribute.fresh("grouping_set", DataTypes.IntegerType, false), id);
    List<List<Expression>> projections = new ArrayList<>();
    for (long bits : ids) {
      List<Expression> row = new ArrayList<>(passed);
      for (int i = 0; i < values.size(); i++) {
        row.add(
            (bits >>> (values.size() - 1 - i) & 1) == 0
                ? values.get(i)
                : Literal.ofNull(values.get(i).type()));
      }
      if (labels.size() > 1) {
        row.add(Literal.of(projections.size()));
      }
      row.add(Literal.of(bits));
      projections.add(row);
    }
    List<Attribute> expandedKeys = Lists.concat(Lists.map(keyOutput, Attribute::renewed), labels);
    LogicalPlan expand =
        new LogicalPlan.Expand(input, projections, Lists.concat(passed, expandedKeys));
    return new LogicalPlan.Aggregate(
        expand,
        List.copyOf(expandedKeys),
        calls,
        Lists.concat(Lists.concat(keyOutput, labels), results));
  }
}
