package dev.glint.optimizer.rules;

import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Lambda;
import dev.glint.jit.OutOfLine;
import dev.glint.optimizer.rel.AggregateRel;
import dev.glint.optimizer.rel.ProjectRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.Rels;
import dev.glint.optimizer.rel.SharedTable;
import dev.glint.optimizer.scalar.ColumnReferences;
import dev.glint.optimizer.scalar.Expressions;
import dev.glint.optimizer.scalar.NullRejection;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Computes an expression once where a node has it several times. Only those that every row is sure
 * to evaluate count, so that no error moves out of a branch.
 *
 * <pre>
 * Aggregate(sum(a * b), sum(a * b * c))   =&gt;   Aggregate(sum(x), sum(x * c))
 *                                                Project(c, a * b AS x)
 * </pre>
 */
public final class ShareExpressions {
  private ShareExpressions() {}

  public static Rel apply(Rel root) {
    return SharedTable.rewriteAll(root, ShareExpressions::rewrite);
  }

  private static Rel rewrite(Rel original) {
    Rel rel = original.mapInputs(ShareExpressions::rewrite);
    return rel instanceof ProjectRel || rel instanceof AggregateRel ? share(rel) : rel;
  }

  private static Rel share(Rel rel) {
    Set<Expression> seen = new HashSet<>();
    Map<Expression, Integer> repeated = new LinkedHashMap<>();
    rel.expressions().forEach(expression -> find(expression, seen, repeated));
    if (repeated.isEmpty()) {
      return rel;
    }
    Rel wider = Rels.extend(rel.input(), new ArrayList<>(repeated.keySet()));
    return rel.with(
        List.of(wider), expression -> replace(expression, repeated, rel.input().width()));
  }

  @OutOfLine
  private static void find(
      Expression node, Set<Expression> seen, Map<Expression, Integer> repeated) {
    if (Expressions.isFree(node) || node instanceof Lambda) {
      return;
    }
    if (!(node instanceof AggregateCall)
        && node.deterministic()
        && (!ColumnReferences.readsNone(node) || node.callsUserCode())
        && !seen.add(node)) {
      repeated.putIfAbsent(node, repeated.size());
      return;
    }
    List<Expression> children = node.children();
    if (node instanceof AggregateCall call && call.isFiltered()) {
      children = List.of(call.filter());
    } else if (!(node instanceof AggregateCall
        || node instanceof Compare
        || NullRejection.isStrict(node))) {
      children = children.subList(0, Math.min(1, children.size()));
    }
    children.forEach(child -> find(child, seen, repeated));
  }

  private static Expression replace(Expression node, Map<Expression, Integer> repeated, int first) {
    Integer index = repeated.get(node);
    if (index != null) {
      return new ColumnRef(first + index, node.type());
    }
    return node.children().isEmpty()
        ? node
        : node.withChildren(
            Expressions.map(node.children(), child -> replace(child, repeated, first)));
  }
}
