package dev.glint.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A GROUP BY clause. Its grouping sets are the cross product of those of its elements. GROUP BY ALL
 * arrives as the one key {@code Name("all")}, in any letter case, since a column of that name wins.
 * With no elements, all rows form one group.
 */
public record GroupBy(List<Element> elements) {
  /** The key of a column that a DataFrame is grouped by. An integer with a name is no ordinal. */
  public static Expr keyOf(Expr column) {
    return column instanceof Expr.Alias alias && !(alias.value() instanceof Expr.Literal)
        ? alias.value()
        : column;
  }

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

  /** The same clause with each key changed. */
  public GroupBy map(UnaryOperator<Expr> change) {
    UnaryOperator<List<Expr>> each = keys -> keys.stream().map(change).toList();
    List<Element> changed = new ArrayList<>();
    for (Element element : elements) {
      if (element instanceof Key key) {
        changed.add(new Key(change.apply(key.value)));
      } else if (element instanceof Rollup rollup) {
        changed.add(new Rollup(rollup.members.stream().map(each).toList()));
      } else if (element instanceof Cube cube) {
        changed.add(new Cube(cube.members.stream().map(each).toList()));
      } else if (element instanceof Sets sets) {
        changed.add(new Sets(sets.sets.stream().map(each).toList(), each.apply(sets.declaredKeys)));
      }
    }
    return new GroupBy(changed);
  }

  /** Every mention of a key. */
  public List<Expr> keys() {
    List<Expr> keys = new ArrayList<>();
    map(
        key -> {
          keys.add(key);
          return key;
        });
    return keys;
  }
}
