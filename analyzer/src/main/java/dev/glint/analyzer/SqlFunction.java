package dev.glint.analyzer;

import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Expr;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A function that is written in SQL, ready to be inlined at one call.
 *
 * @param name the full name, as result columns show it
 * @param defaults those of the last parameters
 * @param type what a scalar function gives, or a struct of a table's columns; null while the body
 *     is yet to decide
 * @param body a {@link Expr.ScalarSubquery} if it is a query
 * @param surroundings what resolves the body and the defaults
 */
public record SqlFunction(
    List<String> name,
    StructType parameters,
    List<Expr> defaults,
    boolean givesTable,
    @Nullable DataType type,
    Expr body,
    Analyzer surroundings) {
  /** What resolving a body for any arguments shows. */
  public record Checked(DataType type, boolean deterministic) {}

  /** Fails unless the defaults and the body are sound. */
  public Checked check() {
    return FunctionInliner.check(this);
  }

  @Override
  public String toString() {
    return String.join(".", name);
  }
}
