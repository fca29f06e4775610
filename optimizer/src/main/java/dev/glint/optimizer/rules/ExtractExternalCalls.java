package dev.glint.optimizer.rules;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.expression.And;
import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Lambda;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.external.ExternalFunction;
import dev.glint.execution.stream.FilterStep;
import dev.glint.optimizer.rel.ChainRel;
import dev.glint.optimizer.rel.ExternalCalls;
import dev.glint.optimizer.rel.FilterRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.RelProperty;
import dev.glint.optimizer.rel.Rels;
import dev.glint.optimizer.rel.SharedTable;
import dev.glint.optimizer.scalar.ColumnReferences;
import dev.glint.optimizer.scalar.Expressions;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;

/**
 * Gives the calls of external functions nodes of their own, through which batches stream. Calls
 * that can run together share a node. As in Spark, a call is then made for every row, even in a
 * branch.
 *
 * <pre>
 * Project(f(a) + g(b))   =&gt;   Project(x + y)
 *                               ExternalCalls(f(a) AS x, g(b) AS y)
 * </pre>
 *
 * A filter is taken a term at a time, so that a function sees only the rows that are still left.
 */
public final class ExtractExternalCalls {
  private final int width;
  private final List<Call> calls = new ArrayList<>();

  private ExtractExternalCalls(int width) {
    this.width = width;
  }

  public static Rel apply(Rel root) {
    Rel unchained = SharedTable.rewriteAll(root, ExtractExternalCalls::unchain);
    // Pruning merges the projections, so that a function of a function's result is seen as such.
    return SharedTable.rewriteAll(
        unchained == root ? root : PruneColumns.apply(unchained), ExtractExternalCalls::rewrite);
  }

  /** Whether a node's own expressions call an external function. */
  private static boolean appliesTo(Rel rel) {
    for (Expression expression : rel.expressions()) {
      if (callsOut(expression)) {
        return true;
      }
    }
    return false;
  }

  private static boolean callsOut(Expression expression) {
    return expression.callsUserCode()
        && expression.exists(node -> ExternalFunction.calledBy(node) != null);
  }

  private static Rel unchain(Rel original) {
    Rel rel = original.mapInputs(ExtractExternalCalls::unchain);
    if (!(rel instanceof ChainRel chain) || !appliesTo(rel)) {
      return rel;
    }
    Rel steps = chain.input();
    for (Expression step : chain.stepsOverOutput()) {
      steps =
          step instanceof FilterStep filter
              ? Rels.extend(Rels.filter(steps, filter.condition()), List.of(Literal.TRUE))
              : Rels.extend(steps, List.of(step));
    }
    return steps;
  }

  private static Rel rewrite(Rel original) {
    Rel rel = original.mapInputs(ExtractExternalCalls::rewrite);
    if (!appliesTo(rel)
        || rel.inputs().size() != 1
        || !rel.has(RelProperty.READS_ONLY_EXPRESSIONS)) {
      return rel;
    }
    return rel instanceof FilterRel filter ? termByTerm(filter) : extract(rel);
  }

  private static Rel termByTerm(FilterRel filter) {
    List<Expression> early = new ArrayList<>();
    List<Expression> late = new ArrayList<>();
    for (Expression term : GuardUserCalls.withNullChecks(filter.conjuncts())) {
      boolean mayOvertake = term.isPure() && !term.canFail() && Expression.allDeterministic(late);
      (!callsOut(term) && (late.isEmpty() || mayOvertake) ? early : late).add(term);
    }
    Rel rows = Rels.filter(filter.input(), early);
    for (int first = 0, end = 1; first < late.size(); first = end++) {
      // Terms that repeat a call stay together, so that it is made once.
      while (end < late.size() && repeatsCall(late.subList(first, end), late.get(end))) {
        end++;
      }
      rows = extract(Rels.filter(rows, late.subList(first, end)));
    }
    return rows;
  }

  private static boolean repeatsCall(List<Expression> earlier, Expression term) {
    return term.exists(
        node -> ExternalFunction.calledBy(node) != null && new And(earlier).exists(node::equals));
  }

  private static Rel extract(Rel rel) {
    int passed = rel.passedColumns();
    Rel input = rel.input();
    List<Expression> expressions =
        Expressions.map(rel.expressions(), ExtractExternalCalls::compose);
    while (true) {
      ExtractExternalCalls round = new ExtractExternalCalls(input.width());
      List<Expression> rest = Expressions.map(expressions, round::replaceCalls);
      if (round.calls.isEmpty()) {
        break;
      }
      BitSet needed = ColumnReferences.of(rest);
      needed.set(0, passed);
      needed.set(input.width(), input.width() + round.calls.size());
      int[] places = ColumnReferences.ranks(needed);
      expressions =
          Expressions.map(rest, value -> ColumnReferences.move(value, index -> places[index]));
      input = round.node(input, needed.get(0, input.width()));
    }
    Iterator<Expression> replacements = expressions.iterator();
    Rel result = rel.with(List.of(input), unused -> replacements.next());
    return rel.has(RelProperty.PASSES_COLUMNS)
        ? Rels.project(
            result,
            Expressions.concat(
                result.columns(0, passed), result.columns(input.width(), result.width())))
        : result;
  }

  /** Makes one function of {@code f(g(x))}, where those allow it. */
  private static Expression compose(Expression expression) {
    return expression.transformUp(
        node -> {
          ExternalFunction outer = ExternalFunction.calledBy(node);
          if (outer == null || node.children().size() != 1) {
            return node;
          }
          Expression argument = node.children().get(0);
          ExternalFunction inner = ExternalFunction.calledBy(argument);
          ExternalFunction both = inner == null ? null : outer.after(inner);
          return both == null ? node : both.call(argument.children());
        });
  }

  /**
   * Replaces the innermost calls that can run with the first of them, by columns after the input's.
   */
  private Expression replaceCalls(Expression node) {
    if (!hasCallToExtract(node)) {
      return node;
    }
    ExternalFunction function = ExternalFunction.calledBy(node);
    if (function == null
        || node.children().stream().anyMatch(ExtractExternalCalls::hasCallToExtract)) {
      return node.withChildren(Expressions.map(node.children(), this::replaceCalls));
    }
    int index = node.deterministic() ? calls.indexOf(node) : -1;
    if (index < 0) {
      if (!calls.isEmpty()
          && !function.runsWith(requireNonNull(ExternalFunction.calledBy(calls.get(0))))) {
        return node;
      }
      index = calls.size();
      calls.add((Call) node);
    }
    return new ColumnRef(width + index, node.type());
  }

  /** A call in a lambda or a filtered aggregate stays, as it is not made once for each row. */
  private static boolean hasCallToExtract(Expression node) {
    if (node instanceof Lambda || (node instanceof AggregateCall call && call.isFiltered())) {
      return false;
    }
    return ExternalFunction.calledBy(node) != null
        || node.children().stream().anyMatch(ExtractExternalCalls::hasCallToExtract);
  }

  private Rel node(Rel input, BitSet kept) {
    List<Expression> arguments = new ArrayList<>();
    List<ExternalFunction.Use> uses = new ArrayList<>();
    for (Call call : calls) {
      List<Integer> positions = new ArrayList<>();
      for (Expression argument : call.arguments()) {
        if (!argument.deterministic() || !arguments.contains(argument)) {
          arguments.add(argument);
        }
        positions.add(arguments.lastIndexOf(argument));
      }
      uses.add(
          new ExternalFunction.Use(requireNonNull(ExternalFunction.calledBy(call)), positions));
    }
    List<Expression> passed = Expressions.map(Rels.positions(kept), input::column);
    return new ExternalCalls(passed.size(), uses)
        .over(Rels.project(input, Expressions.concat(passed, arguments)));
  }
}
