package dev.glint.optimizer.rules;

import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.expression.And;
import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Lambda;
import dev.glint.functions.kernel.CommonOperand;
import dev.glint.optimizer.rel.AggregateRel;
import dev.glint.optimizer.rel.ChainRel;
import dev.glint.optimizer.rel.FilterRel;
import dev.glint.optimizer.rel.ProjectRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.Rels;
import dev.glint.optimizer.rel.SharedTable;
import dev.glint.optimizer.scalar.ColumnReferences;
import dev.glint.optimizer.scalar.Expressions;
import dev.glint.optimizer.scalar.NullRejection;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Spares users' functions the calls that an engine of single rows would not make: for a NULL that
 * the filter rejects anyway, beside an operand that is NULL, and a second time for one row.
 *
 * <pre>
 * f(a) AND a &gt; 0          =&gt;   a IS NOT NULL AND f(a) AND a &gt; 0
 * a + f(b)                =&gt;   a + CASE WHEN a IS NOT NULL THEN f(b) END
 * f(a) &gt; 1 AND f(a) &lt; 5   =&gt;   x &gt; 1 AND x &lt; 5, with x = f(a)
 * </pre>
 */
public final class GuardUserCalls {
  /** Spark evaluates their second operand first. */
  private static final Set<String> DIVISIONS = Set.of("/", "%", "div", "mod", "pmod");

  private GuardUserCalls() {}

  public static Rel apply(Rel root) {
    return SharedTable.rewriteAll(root, GuardUserCalls::rewrite);
  }

  private static Rel rewrite(Rel original) {
    Rel rel = original.mapInputs(GuardUserCalls::rewrite);
    if (!Expression.anyCallsUserCode(rel.expressions())) {
      return rel;
    } else if (rel instanceof FilterRel filter) {
      return Rels.filter(rel.input(), guardTerms(withNullChecks(filter.conjuncts())));
    }
    return rel instanceof ProjectRel || rel instanceof ChainRel || rel instanceof AggregateRel
        ? rel.with(rel.inputs(), GuardUserCalls::guard)
        : rel;
  }

  /** The terms, and before a user's call a test of each column whose NULLs they reject anyway. */
  static List<Expression> withNullChecks(List<Expression> terms) {
    List<Expression> checked = new ArrayList<>();
    for (Expression term : terms) {
      if (term.callsUserCode() && term.deterministic()) {
        term.forEach(
            node -> {
              if (node instanceof ColumnRef column
                  && NullRejection.anyRejects(terms, column.index(), column.index() + 1)) {
                checked.add(Expressions.isNotNull(column));
              }
            });
      }
      checked.add(term);
    }
    return checked;
  }

  /**
   * Terms stay apart unless they share a call, so that a scan still finds those that it can use.
   */
  private static List<Expression> guardTerms(List<Expression> terms) {
    List<Expression> guarded = new ArrayList<>();
    for (int first = 0; first < terms.size(); first++) {
      Expression term = terms.get(first);
      Expression call =
          term.callsUserCode()
              ? repeatedCall(term, new And(terms.subList(first, terms.size())))
              : null;
      if (call == null) {
        guarded.add(guard(term));
      } else {
        int last = terms.size() - 1;
        while (count(terms.get(last), call) == 0) {
          last--;
        }
        guarded.add(share(call, And.of(terms.subList(first, last + 1))));
        first = last;
      }
    }
    return guarded;
  }

  private static Expression guard(Expression node) {
    if (node instanceof Lambda || !node.callsUserCode()) {
      return node;
    } else if (node instanceof And and) {
      return And.of(guardTerms(and.terms()));
    }
    Expression call = node instanceof AggregateCall ? null : repeatedCall(node, node);
    if (call != null) {
      return share(call, node);
    }
    return NullRejection.isStrict(node)
        ? guardOperands(node)
        : node.withChildren(Expressions.map(node.children(), GuardUserCalls::guard));
  }

  private static Expression guardOperands(Expression node) {
    List<Expression> operands = new ArrayList<>(node.children());
    List<Integer> order = new ArrayList<>(IntStream.range(0, operands.size()).boxed().toList());
    if (node instanceof Call call && DIVISIONS.contains(call.function().name())) {
      Collections.reverse(order);
    }
    List<Integer> nullable = new ArrayList<>();
    for (int position : order) {
      Expression operand = node.children().get(position);
      if (operand.callsUserCode()) {
        for (int before : nullable) {
          if (!Expressions.isFree(node.children().get(before))) {
            List<Expression> children = new ArrayList<>(node.children());
            Expression value = children.set(before, slotAfter(node, children.get(before)));
            return bind(value, (ColumnRef) children.get(before), node.withChildren(children));
          }
        }
        Expression present =
            And.of(Expressions.map(nullable, i -> Expressions.isNotNull(node.children().get(i))));
        operands.set(position, Expressions.onlyIf(present, guard(operand)));
      }
      if (operand.nullable()) {
        nullable.add(position);
      }
    }
    return node.withChildren(operands);
  }

  /** A call that {@code node} makes for every row, and that {@code whole} has more than once. */
  private static @Nullable Expression repeatedCall(Expression node, Expression whole) {
    if (node instanceof Lambda || !node.callsUserCode()) {
      return null;
    }
    boolean isUserCall = node instanceof Call call && call.function().userCode();
    if (isUserCall && node.deterministic() && count(whole, node) > 1) {
      return node;
    }
    for (Expression child : node.children()) {
      Expression found = repeatedCall(child, whole);
      boolean nextIsSure = isUserCall || (NullRejection.isStrict(node) && !child.nullable());
      if (found != null || !nextIsSure) {
        return found;
      }
    }
    return null;
  }

  private static int count(Expression node, Expression part) {
    return node.equals(part)
        ? 1
        : node.children().stream().mapToInt(child -> count(child, part)).sum();
  }

  private static Expression share(Expression call, Expression body) {
    ColumnRef slot = slotAfter(body, call);
    return bind(call, slot, replace(body, call, slot));
  }

  private static Expression replace(Expression node, Expression part, Expression with) {
    if (node.equals(part)) {
      return with;
    }
    return node.callsUserCode()
        ? node.withChildren(Expressions.map(node.children(), child -> replace(child, part, with)))
        : node;
  }

  /** A column for a value, after all those that an expression reads. */
  private static ColumnRef slotAfter(Expression expression, Expression value) {
    return new ColumnRef(ColumnReferences.of(expression).length(), value.type(), value.nullable());
  }

  /** The body, in which {@code slot} stands for a value that is computed once, before it. */
  private static Expression bind(Expression value, ColumnRef slot, Expression body) {
    List<Integer> read = new ArrayList<>(List.of(slot.index()));
    List<Expression> operands = new ArrayList<>(List.of(guard(value)));
    body.forEach(
        node -> {
          if (node instanceof ColumnRef column && !read.contains(column.index())) {
            read.add(column.index());
            operands.add(column);
          }
        });
    return CommonOperand.once("with", operands, guard(ColumnReferences.move(body, read::indexOf)));
  }
}
