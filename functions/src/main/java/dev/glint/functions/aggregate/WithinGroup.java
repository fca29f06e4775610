package dev.glint.functions.aggregate;

import dev.glint.error.AggregateErrors;
import dev.glint.execution.expression.SortKey;
import dev.glint.functions.declare.Invocation;
import java.util.List;

/** The rules for aggregates that order their own values. */
final class WithinGroup {
  private WithinGroup() {}

  /** The key of a function that takes its values from WITHIN GROUP. */
  static SortKey onlyKey(Invocation call) {
    List<SortKey> keys = call.modifiers().withinGroup();
    if (keys.isEmpty()) {
      throw AggregateErrors.withinGroup(
          "WITHIN_GROUP_MISSING", call.name(), "needs WITHIN GROUP (ORDER BY ...)");
    }
    if (keys.size() > 1) {
      throw AggregateErrors.withinGroup("WRONG_NUM_ORDERINGS", call.name(), "orders by one key");
    }
    if (call.modifiers().distinct()) {
      throw AggregateErrors.withinGroup(
          "DISTINCT_UNSUPPORTED", call.name(), "does not take DISTINCT with WITHIN GROUP");
    }
    return keys.get(0);
  }

  static void refuseOrderedWindow(Invocation call) {
    if (!call.modifiers().windowOrder().isEmpty()) {
      throw AggregateErrors.orderedWindow(call.name());
    }
  }
}
