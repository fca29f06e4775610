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
   * The place of a call.
   *
   * @param resolver resolves a query there, where it sees the same common tables and outer columns
   * @param nested whether it is in a subquery or right of LATERAL, and so may be made for each
   *     outer row
   */
  record CallSite(Function<Relation, ResolvedQuery> resolver, Semantics semantics, boolean nested) {
    public ResolvedQuery resolve(Relation query) {
      return resolver.apply(query);
    }
  }

  /**
   * The query that a call stands for.
   *
   * @param arguments as written, so perhaps named, or tables
   */
  Relation expand(List<Expr> arguments, CallSite site);
}
