package dev.glint.execution.window;

import dev.glint.execution.expression.Expression;

/** An {@link AggregateCall} or a {@link WindowCall}, and its frame. */
public interface WindowColumn {
  Expression call();

  Frame frame();
}
