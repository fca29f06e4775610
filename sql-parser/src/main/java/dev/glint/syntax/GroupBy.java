package dev.glint.syntax;

import java.util.List;

/**
 * A GROUP BY clause. Its grouping sets are the cross product of those of its elements. GROUP BY ALL
 * arrives as the one key {@code Name("all")}, in any letter case, since a column of that name wins.
 * With no elements, all rows form one group.
 */
public record GroupBy(List<Element> elements) {
  /** One item of the clause. */
  public sealed interface Element {}

  /** A plain key, which may be an ordinal or an alias. */
  public record Key(Expr value) implements Element {}

  /** ROLLUP or WITH ROLLUP; each member is a list, as in {@code ROLLUP(a, (b, c))}. */
  public record Rollup(List<List<Expr>> members) implements Element {}

  /** CUBE or WITH CUBE. */
  public record Cube(List<List<Expr>> members) implements Element {}

  /**
   * GROUPING SETS, with nested ROLLUP, CUBE and GROUPING SETS expanded.
   *
   * @param declaredKeys the keys of {@code GROUP BY a, b GROUPING SETS (...)}, else empty
   */
  public record Sets(List<List<Expr>> sets, List<Expr> declaredKeys) implements Element {}
}
