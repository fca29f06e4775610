package dev.glint.syntax;

/** A handle on a user-defined function, which this tree carries without looking inside. */
public interface UserFunction {
  /** The name that result columns and messages show. */
  String name();
}
