package dev.glint.analyzer;

import dev.glint.error.NameErrors;
import dev.glint.execution.expression.Literal;
import dev.glint.functions.declare.Declaration;
import dev.glint.syntax.Expr;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Puts {@code name => value} arguments in the places of their parameters. */
final class NamedArguments {
  private NamedArguments() {}

  static List<Expr> inOrder(String function, List<Expr> arguments, Declaration declaration) {
    int positional = 0;
    while (positional < arguments.size()
        && !(arguments.get(positional) instanceof Expr.NamedArgument)) {
      positional++;
    }
    if (positional == arguments.size()) {
      return arguments;
    }
    if (declaration.takesKeywords()) {
      checkKeywords(function, arguments);
      return arguments;
    }
    List<String> parameters = declaration.parameterNames();
    if (parameters.isEmpty()) {
      throw NameErrors.namedArgumentsNotTaken(function);
    }
    SortedMap<Integer, Expr> byPosition = byPosition(function, arguments, parameters);
    List<Expr> ordered = new ArrayList<>(arguments.subList(0, positional));
    for (int position = positional; position <= byPosition.lastKey(); position++) {
      Expr given = byPosition.get(position);
      List<Literal> defaults = declaration.defaultsAfter(position);
      if (given == null && defaults.isEmpty()) {
        throw NameErrors.parameterMissing(function, parameters.get(position));
      }
      ordered.add(
          given != null
              ? given
              : new Expr.Literal(defaults.get(0).type(), defaults.get(0).value()));
    }
    return ordered;
  }

  /** Each argument's value at its parameter's position. */
  static SortedMap<Integer, Expr> byPosition(
      String function, List<Expr> arguments, List<String> parameters) {
    TreeMap<Integer, Expr> placed = new TreeMap<>();
    int positional = 0;
    for (Expr argument : arguments) {
      if (argument instanceof Expr.NamedArgument named) {
        int position = position(function, named.name(), parameters);
        if (placed.put(position, named.value()) != null) {
          throw NameErrors.parameterGivenTwice(function, named.name(), position < positional);
        }
      } else if (placed.size() > positional) {
        throw NameErrors.positionalAfterNamed(function);
      } else {
        placed.put(positional++, argument);
      }
    }
    return placed;
  }

  private static int position(String function, String name, List<String> parameters) {
    for (int i = 0; i < parameters.size(); i++) {
      if (parameters.get(i).equalsIgnoreCase(name)) {
        return i;
      }
    }
    throw NameErrors.unknownParameterName(function, name, parameters);
  }

  /** Fails unless the named arguments come last, and have distinct names. */
  static void checkKeywords(String function, List<Expr> arguments) {
    Set<String> keywords = new HashSet<>();
    for (Expr argument : arguments) {
      if (argument instanceof Expr.NamedArgument named) {
        if (!keywords.add(named.name())) {
          throw NameErrors.parameterGivenTwice(function, named.name(), false);
        }
      } else if (!keywords.isEmpty()) {
        throw NameErrors.positionalAfterNamed(function);
      }
    }
  }
}
