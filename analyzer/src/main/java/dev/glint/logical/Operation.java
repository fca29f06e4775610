package dev.glint.logical;

import dev.glint.execution.plan.Plan;
import java.util.List;

/** What an {@link LogicalPlan.Extension} does: work that only the layers above know how to run. */
public interface Operation {
  /** One line for plans. */
  String describe();

  /** The operators that do it, over those of its inputs. */
  Plan plan(List<Plan> inputs);

  /** Whether it has one input, and reads that only as far as its own rows are read. */
  default boolean streams() {
    return false;
  }

  /** For one that {@link #streams}: its operators for a consumer that may stop at any row. */
  default Plan planForFirstRows(Plan input) {
    return plan(List.of(input));
  }

  /** An estimate of the rows that it gives, from those of its inputs. */
  default double estimateRows(List<Double> inputRows) {
    return inputRows.isEmpty() ? 1_000_000 : inputRows.get(0);
  }
}
