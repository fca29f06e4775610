package dev.glint.execution.plan;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.aggregate.PartialAggregate;
import dev.glint.execution.expression.Case;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Leaf;
import dev.glint.execution.expression.Literal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/**
 * Computes DISTINCT aggregates by grouping twice. The first grouping removes duplicates, once for
 * each set of distinct arguments, and holds the partial states of the other calls; the second sums
 * up what is left.
 *
 * <pre>
 * HashAggregate(k; f(DISTINCT a), g(DISTINCT b), h(c))
 *   =&gt;
 * HashAggregate(k; f(a) if first, g(b) if second, merge h if first)
 *   Union, with NULL for the other's columns
 *     HashAggregate(k, a; partial h(c))
 *     HashAggregate(k, b)
 * </pre>
 */
final class DistinctAggregates {
  /** Counts down, so that it meets no {@link SharedSubplan#id} of the planner's. */
  private static final AtomicInteger LAST_SHARED_ID = new AtomicInteger();

  /** Arguments, and the filter that rows pass before their duplicates are removed. */
  private record ArgumentSet(List<Expression> arguments, Expression filter) {}

  /** One first grouping: its keys after the common ones, and its calls. */
  private static final class Branch {
    final List<Expression> keys = new ArrayList<>();
    final List<AggregateCall> calls = new ArrayList<>();

    /** Where its columns start in the union: a mark of its rows, its keys, then its calls. */
    int first;

    int width() {
      return 1 + keys.size() + calls.size();
    }
  }

  private final HashAggregate original;
  private final Map<ArgumentSet, Branch> distinct = new LinkedHashMap<>();
  private final List<Branch> branches = new ArrayList<>();
  private final Branch plain;

  private DistinctAggregates(HashAggregate original) {
    this.original = original;
    original.calls().stream()
        .filter(AggregateCall::distinct)
        .forEach(
            call ->
                distinct.computeIfAbsent(
                    new ArgumentSet(call.arguments(), call.filter()), this::newBranch));
    // A call that depends on the order of its rows must not have them divided by other values.
    if (original.calls().stream()
        .anyMatch(call -> !call.distinct() && call.function().orderSensitive())) {
      branches.add(0, new Branch());
    }
    plain = branches.get(0);
    original.calls().stream()
        .filter(call -> !call.distinct())
        .forEach(
            call ->
                plain.calls.add(
                    new AggregateCall(
                        new PartialAggregate(call.function(), true),
                        call.arguments(),
                        false,
                        call.filter())));
    int first = original.keys().size();
    for (Branch branch : branches) {
      branch.first = first;
      first += branch.width();
    }
  }

  static HashAggregate inTwoSteps(HashAggregate aggregate) {
    return new DistinctAggregates(aggregate).rewrite();
  }

  private Branch newBranch(ArgumentSet set) {
    Branch branch = new Branch();
    boolean filtered = !set.filter().equals(Literal.TRUE);
    set.arguments()
        .forEach(
            argument ->
                branch.keys.add(
                    filtered
                        ? Case.of(set.filter(), argument, Literal.ofNull(argument.type()))
                        : argument));
    if (filtered) {
      branch.keys.add(set.filter());
    }
    branches.add(branch);
    return branch;
  }

  private HashAggregate rewrite() {
    Plan input =
        branches.size() == 1 || isCheapToRepeat(original.input())
            ? original.input()
            : new SharedSubplan(LAST_SHARED_ID.decrementAndGet(), original.input());
    Plan union = new Union(branches.stream().map(branch -> firstGrouping(branch, input)).toList());
    List<Expression> columns = ColumnRef.range(union.types(), 0, union.types().size());
    List<AggregateCall> calls = new ArrayList<>();
    int state = plain.first + 1 + plain.keys.size();
    for (AggregateCall call : original.calls()) {
      Branch branch =
          call.distinct()
              ? requireNonNull(distinct.get(new ArgumentSet(call.arguments(), call.filter())))
              : plain;
      Expression own = branches.size() == 1 ? Literal.TRUE : columns.get(branch.first);
      int end = branch.first + 1 + call.arguments().size();
      calls.add(
          call.distinct()
              ? new AggregateCall(
                  call.function(),
                  List.copyOf(columns.subList(branch.first + 1, end)),
                  false,
                  call.isFiltered() ? columns.get(end) : own)
              : new AggregateCall(
                  new PartialAggregate(call.function(), false),
                  List.of(columns.get(state++)),
                  false,
                  own));
    }
    return new HashAggregate(union, List.copyOf(columns.subList(0, original.keys().size())), calls);
  }

  private Plan firstGrouping(Branch branch, Plan input) {
    int common = original.keys().size();
    Plan grouped =
        new HashAggregate(
            input,
            Stream.concat(original.keys().stream(), branch.keys.stream()).toList(),
            branch.calls);
    List<Expression> outputs = ColumnRef.range(grouped.types(), 0, common);
    for (Branch other : branches) {
      outputs.add(other == branch ? Literal.TRUE : Literal.FALSE);
      outputs.addAll(
          other == branch
              ? ColumnRef.range(grouped.types(), common, branch.width() - 1)
              : Stream.concat(other.keys.stream(), other.calls.stream())
                  .map(column -> Literal.ofNull(column.type()))
                  .toList());
    }
    return new Project(grouped, outputs);
  }

  /** A scan without a filter decodes, for each grouping, only the columns that it reads. */
  private static boolean isCheapToRepeat(Plan plan) {
    if (plan instanceof Project project) {
      return project.outputs().stream().allMatch(output -> output instanceof Leaf)
          && isCheapToRepeat(project.input());
    }
    return plan instanceof Scan scan && scan.filter().equals(Literal.TRUE);
  }
}
