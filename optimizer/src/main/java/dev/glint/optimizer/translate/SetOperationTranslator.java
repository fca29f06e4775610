package dev.glint.optimizer.translate;

import dev.glint.execution.expression.And;
import dev.glint.execution.expression.Expression;
import dev.glint.logical.LogicalPlan;
import dev.glint.optimizer.rel.JoinRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.Rels;
import dev.glint.optimizer.scalar.ColumnReferences;
import dev.glint.optimizer.scalar.Expressions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Lowers set operators to unions, groupings and joins on which NULLs are equal.
 *
 * <pre>
 * a INTERSECT b       =&gt;   distinct(a) SEMI JOIN b
 * a EXCEPT b          =&gt;   distinct(a) ANTI JOIN b
 * a INTERSECT ALL b   =&gt;   numbered(a) SEMI JOIN numbered(b)
 * </pre>
 *
 * Numbering equal rows 1, 2, 3, ... turns a bag into a set.
 */
final class SetOperationTranslator {
  private SetOperationTranslator() {}

  static Rel translate(LogicalPlan.SetOperation set, Function<LogicalPlan, Rel> translator) {
    if (set.operator() == LogicalPlan.SetOperation.Operator.UNION) {
      List<Rel> inputs = new ArrayList<>();
      addBranches(set, set.all(), translator, inputs);
      return set.all() ? Rels.union(inputs) : Rels.distinct(Rels.union(inputs));
    }
    JoinRel.Type type =
        set.operator() == LogicalPlan.SetOperation.Operator.INTERSECT
            ? JoinRel.Type.SEMI
            : JoinRel.Type.ANTI;
    Rel result = translator.apply(set.inputs().get(0));
    if (!set.all()) {
      result = Rels.distinct(result);
    }
    for (LogicalPlan input : set.inputs().subList(1, set.inputs().size())) {
      Rel other = translator.apply(input);
      result =
          set.all()
              ? Rels.keep(
                  matchRows(type, numbered(result), numbered(other)),
                  ColumnReferences.first(result.width()))
              : matchRows(type, result, other);
    }
    return result;
  }

  private static void addBranches(
      LogicalPlan plan, boolean all, Function<LogicalPlan, Rel> translator, List<Rel> branches) {
    if (plan instanceof LogicalPlan.SetOperation set
        && set.operator() == LogicalPlan.SetOperation.Operator.UNION
        && (set.all() || !all)) {
      for (LogicalPlan input : set.inputs()) {
        addBranches(input, all, translator, branches);
      }
      return;
    }
    branches.add(translator.apply(plan));
  }

  private static Rel numbered(Rel rows) {
    return Rels.numberRows(rows, rows.columns(), List.of());
  }

  private static Rel matchRows(JoinRel.Type type, Rel left, Rel right) {
    List<Expression> terms = new ArrayList<>();
    for (int i = 0; i < left.width(); i++) {
      terms.add(Expressions.notDistinct(left.column(i), right.column(i).at(left.width() + i)));
    }
    return Rels.join(type, left, right, And.of(terms));
  }
}
