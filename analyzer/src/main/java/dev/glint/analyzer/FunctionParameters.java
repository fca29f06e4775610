package dev.glint.analyzer;

import dev.glint.execution.expression.Expression;
import java.util.List;

/**
 * The parameters of the function whose body is being resolved.
 *
 * @param values for each name, a constant or else the column that will hold the argument
 */
record FunctionParameters(String function, List<String> names, List<Expression> values) {
  static final FunctionParameters NONE = new FunctionParameters("", List.of(), List.of());
}
