package dev.glint.functions.aggregate;

import dev.glint.execution.expression.Expression;
import dev.glint.functions.declare.Invocation;

/** What the plug-in {@code sketches} provides to {@link java.util.ServiceLoader}. */
public interface SketchLibrary {
  /** The expression for a call of one of the {@link SketchFunctions}. */
  Expression resolve(Invocation call);
}
