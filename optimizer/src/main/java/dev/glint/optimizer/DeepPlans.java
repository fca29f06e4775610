package dev.glint.optimizer;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Leaf;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.Subquery;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/** Rules recurse, so a plan of very many nodes is optimized on a thread with a stack to match. */
final class DeepPlans {
  private static final int MAX_NODES_IN_PLACE = 300;

  /** Address space only: pages are used as the stack grows. */
  private static final long STACK_BYTES = 1L << 30;

  private DeepPlans() {}

  static boolean isLarge(LogicalPlan root) {
    Deque<LogicalPlan> pending = new ArrayDeque<>(List.of(root));
    for (int nodes = 0; !pending.isEmpty(); nodes++) {
      if (nodes > MAX_NODES_IN_PLACE) {
        return true;
      }
      LogicalPlan plan = pending.pop();
      pending.addAll(plan.inputs());
      Deque<Expression> expressions = new ArrayDeque<>(plan.computations());
      for (int calls = 0; !expressions.isEmpty(); ) {
        Expression expression = expressions.pop();
        if (expression instanceof Subquery subquery) {
          pending.add(subquery.plan());
        } else if (!(expression instanceof Leaf) && ++calls > MAX_NODES_IN_PLACE) {
          return true;
        }
        expressions.addAll(expression.children());
      }
    }
    return false;
  }

  static <T> T run(boolean large, Supplier<T> work) {
    if (!large) {
      return work.get();
    }
    FutureTask<T> task = new FutureTask<>(work::get);
    Thread thread = new Thread(null, task, "glint-optimizer", STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new java.util.concurrent.CancellationException("Planning was interrupted.");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) requireNonNull(e.getCause());
    }
  }
}
