package dev.glint.functions.declare;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.SortKey;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The clauses that may follow a call's arguments.
 *
 * @param filter the condition of FILTER; TRUE if there is none
 * @param ignoreNulls true for IGNORE NULLS, false for RESPECT NULLS, null for neither
 * @param withinGroup the keys of WITHIN GROUP
 * @param windowOrder the ORDER BY of the window that the call is over
 */
public record InvocationClauses(
    boolean distinct,
    Expression filter,
    @Nullable Boolean ignoreNulls,
    List<SortKey> withinGroup,
    List<SortKey> windowOrder) {
  public static final InvocationClauses NONE =
      new InvocationClauses(false, Literal.TRUE, null, List.of(), List.of());
}
