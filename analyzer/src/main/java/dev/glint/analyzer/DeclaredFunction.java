package dev.glint.analyzer;

import dev.glint.functions.declare.Declaration;
import dev.glint.syntax.UserFunction;

/** A user's function, declared the way that built-in ones are. */
public interface DeclaredFunction extends UserFunction {
  Declaration declaration();
}
