package dev.glint.functions.declare;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.expression.Expression;
import dev.glint.types.Semantics;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Functions by name. Operators are functions too, named by their symbols. */
public interface Library {
  /** The function of that name in any letter case, or null. */
  @Nullable Declaration find(String name);

  /** Resolves a call of a function that is known to exist. */
  default Expression call(String name, Semantics semantics, Expression... arguments) {
    Declaration declaration = requireNonNull(find(name), name);
    List<Argument> values = Arrays.stream(arguments).<Argument>map(Argument.Value::new).toList();
    return declaration.resolve(name, values, InvocationClauses.NONE, semantics, this);
  }
}
