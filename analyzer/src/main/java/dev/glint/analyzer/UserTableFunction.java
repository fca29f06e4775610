package dev.glint.analyzer;

import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import dev.glint.syntax.UserFunction;
import dev.glint.types.Semantics;
import java.util.List;
import java.util.function.Function;

/**
 * A function that gives rows, and is defined above the analyzer. A call stands for another query.
 */
public interface UserTableFunction extends UserFunction {
  /**
   * The query that a call stands for.
   *
   * @param arguments as written, so perhaps named, or tables
   * @param resolver resolves a query in the call's place, where it sees the same common tables and
   *     outer columns
   */
  Relation expand(
      List<Expr> arguments, Function<Relation, ResolvedQuery> resolver, Semantics semantics);
}
