package dev.glint.syntax;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a call may have besides its name and arguments.
 *
 * @param qualifier the parts before the name, as in {@code db.f(x)}
 * @param filter the condition of {@code FILTER (WHERE ...)}
 * @param withinGroup the keys of {@code WITHIN GROUP (ORDER BY ...)}
 */
public record CallModifiers(
    List<String> qualifier,
    boolean distinct,
    @Nullable Expr filter,
    Nulls nulls,
    List<Expr.SortKey> withinGroup) {
  public static final CallModifiers NONE =
      new CallModifiers(List.of(), false, null, Nulls.UNSTATED, List.of());
  public static final CallModifiers DISTINCT =
      new CallModifiers(List.of(), true, null, Nulls.UNSTATED, List.of());
  public static final CallModifiers IGNORE_NULLS =
      new CallModifiers(List.of(), false, null, Nulls.IGNORE, List.of());

  /** IGNORE NULLS, RESPECT NULLS, or neither. */
  public enum Nulls {
    UNSTATED,
    IGNORE,
    RESPECT
  }

  CallModifiers map(UnaryOperator<Expr> change) {
    return filter == null && withinGroup.isEmpty()
        ? this
        : new CallModifiers(
            qualifier,
            distinct,
            filter == null ? null : change.apply(filter),
            nulls,
            Expr.SortKey.mapEach(withinGroup, change));
  }
}
