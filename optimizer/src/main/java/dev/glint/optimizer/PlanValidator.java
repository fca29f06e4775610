package dev.glint.optimizer;

import dev.glint.error.GeneralErrors;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.logical.Attribute;
import dev.glint.logical.OuterReference;
import dev.glint.logical.Subquery;
import dev.glint.optimizer.rel.FilterRel;
import dev.glint.optimizer.rel.JoinRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.RelProperty;
import dev.glint.optimizer.rel.SharedRel;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.types.TypeCoercion;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Checks the types and column references of a plan, so that a faulty rule fails where it runs. */
final class PlanValidator {
  private final String step;
  private final Set<Rel> seen = Collections.newSetFromMap(new IdentityHashMap<>());

  private PlanValidator(String step) {
    this.step = step;
  }

  /**
   * Throws an internal error that names the step, unless the plan is sound and gives these types.
   */
  static void validate(Rel root, List<DataType> types, String step) {
    PlanValidator validator = new PlanValidator(step);
    validator.checkTypes(root, root.types(), types);
    validator.check(root);
  }

  private void check(Rel rel) {
    if (!seen.add(rel)) {
      return;
    }
    List<DataType> inputs = new ArrayList<>();
    for (Rel input : rel.inputs()) {
      check(input);
      inputs.addAll(input.types());
      if (rel.has(RelProperty.ALIGNS_INPUTS)) {
        checkTypes(rel, input.types(), rel.types());
      }
    }
    if (rel instanceof SharedRel use) {
      check(use.table().plan());
      inputs.addAll(use.table().plan().types());
    }
    int passed = rel.passedColumns();
    checkTypes(rel, rel.types().subList(0, passed), inputs.subList(0, passed));
    if (!rel.shownColumns().isEmpty()) {
      checkTypes(
          rel, rel.types().subList(passed, rel.width()), Expression.types(rel.shownColumns()));
    }
    if (rel instanceof FilterRel || rel instanceof JoinRel) {
      checkTypes(rel, Expression.types(rel.expressions()), List.of(DataTypes.BooleanType));
    }
    for (Expression expression : rel.expressions()) {
      expression.forEach(node -> check(rel, node, inputs));
    }
    checkRewrite(rel);
  }

  private void check(Rel rel, Expression node, List<DataType> inputs) {
    if (node instanceof Attribute || node instanceof OuterReference || node instanceof Subquery) {
      throw invalid(rel, "still holds " + node);
    } else if (node instanceof ColumnRef column) {
      if (column.index() < 0 || column.index() >= inputs.size()) {
        throw invalid(rel, "reads " + column + " of " + inputs.size() + " columns");
      }
      checkTypes(rel, List.of(column.type()), List.of(inputs.get(column.index())));
    }
  }

  /**
   * A rule would miss the columns of an expression that the node rewrites but does not list, or the
   * reverse.
   */
  private void checkRewrite(Rel rel) {
    List<Expression> rewritten = new ArrayList<>();
    rel.with(
        rel.inputs(),
        expression -> {
          rewritten.add(expression);
          return expression;
        });
    if (!rewritten.equals(rel.expressions())) {
      throw invalid(
          rel, "lists the expressions " + rel.expressions() + " but rewrites " + rewritten);
    }
  }

  /** Nested types may differ in their field names and in what may be NULL. */
  private void checkTypes(Rel rel, List<DataType> found, List<DataType> expected) {
    boolean same = found.size() == expected.size();
    for (int i = 0; same && i < found.size(); i++) {
      same = TypeCoercion.sameShape(found.get(i), expected.get(i));
    }
    if (!same) {
      throw invalid(rel, "has the types " + found + " in place of " + expected);
    }
  }

  private RuntimeException invalid(Rel rel, String fault) {
    return GeneralErrors.internal(
        "After " + step + ", " + rel.describe(UnaryOperator.identity()) + " " + fault + ".");
  }
}
