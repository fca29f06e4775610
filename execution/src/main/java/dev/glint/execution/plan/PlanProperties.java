package dev.glint.execution.plan;

import dev.glint.core.lineage.Determinism;
import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.Expression;
import java.util.List;

/**
 * What decides whether a node gives the same rows when a task is run again, which a backend needs
 * for retries.
 *
 * @param expressions all that the node evaluates
 * @param orderSensitive whether the same input in another order may give other rows
 * @param keepsOrder whether the same input always gives the same order
 */
public record PlanProperties(
    List<? extends Expression> expressions, boolean orderSensitive, boolean keepsOrder) {
  /** Of a node that only moves rows. */
  public static final PlanProperties NONE = evaluating(List.of());

  public static PlanProperties evaluating(List<? extends Expression> expressions) {
    return new PlanProperties(expressions, false, true);
  }

  public PlanProperties orderSensitiveIf(boolean sensitive) {
    return new PlanProperties(expressions, sensitive, keepsOrder);
  }

  /** For a node whose order depends on when memory runs short. */
  public PlanProperties unordered() {
    return new PlanProperties(expressions, orderSensitive, false);
  }

  /** What is left of {@code input} in each step of the node, those before its shuffles included. */
  Determinism within(Determinism input) {
    Determinism rows = keepsOrder ? input : input.and(Determinism.UNORDERED);
    for (Expression expression : expressions) {
      if (!expression.deterministic()) {
        if (expression.exists(node -> node instanceof Call call && !call.function().repeatable())) {
          return Determinism.INDETERMINATE;
        }
        rows = rows.afterOrderSensitiveStep();
      }
    }
    return rows;
  }
}
