package dev.glint.session.state;

import dev.glint.error.ParseErrors;
import dev.glint.error.RoutineErrors;
import dev.glint.parser.SqlParser;
import dev.glint.session.run.CacheManager;
import dev.glint.spi.catalog.StoredFunction;
import dev.glint.syntax.Expr;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The functions in SQL and the variables that one statement has used, directly or through views and
 * functions.
 */
public final class RoutineUses {
  private static final int MAX_DEPTH = 100;
  private static final int MAX_CALLS = 20_000;

  /** The defaults and the body of a function, parsed. */
  record Parsed(List<Expr> defaults, Expr body) {}

  private final Map<NamedFunction, Parsed> functions = new LinkedHashMap<>();
  private final Set<SqlVariable> variables = new LinkedHashSet<>();
  private int calls;

  RoutineUses() {}

  public Set<NamedFunction> functions() {
    return functions.keySet();
  }

  public Set<SqlVariable> variables() {
    return variables;
  }

  /** Notes a call inside the bodies of other functions, outermost first. */
  Parsed call(NamedFunction function, List<NamedFunction> enclosing, SqlParser parser) {
    if (enclosing.contains(function)) {
      throw RoutineErrors.cyclic(
          Stream.concat(enclosing.stream(), Stream.of(function))
              .map(NamedFunction::toString)
              .toList());
    } else if (enclosing.size() >= MAX_DEPTH) {
      throw ParseErrors.tooLarge("The nesting of functions in SQL", MAX_DEPTH + " levels");
    } else if (++calls > MAX_CALLS) {
      throw ParseErrors.tooLarge(
          "The number of calls of functions in SQL, with those in their bodies,",
          MAX_CALLS + " calls");
    }
    return functions.computeIfAbsent(function, key -> parse(key.definition(), parser));
  }

  static Parsed parse(StoredFunction function, SqlParser parser) {
    return new Parsed(
        function.defaults().stream().map(parser::expression).toList(),
        parser.functionBody(function.body()));
  }

  /** Whether the stored functions are still what they were. */
  public boolean holdIn(SessionState session) {
    return functions().stream()
        .allMatch(
            used ->
                used.temporary()
                    || used.definition()
                        .equals(session.catalog().findFunction(used.definition().name())));
  }

  /** What a cache of the statement's rows depends on. */
  Stream<Object> dependencies() {
    return Stream.concat(
        variables.stream(),
        functions().stream().map(used -> CacheManager.function(used.definition().name().name())));
  }
}
