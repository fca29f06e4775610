package dev.glint.syntax;

/**
 * A part of a script, whose tree may depend on variables, as that of {@code IDENTIFIER(name)} does.
 */
@FunctionalInterface
public interface Deferred<T> {
  /** The tree for one run. If the bindings have no values, markers keep those of the script. */
  T tree(Bindings bindings);
}
