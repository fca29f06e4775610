package dev.glint.execution.expression;

import dev.glint.error.NameErrors;
import dev.glint.error.Origin;
import dev.glint.error.SqlError;
import dev.glint.jit.OutOfLine;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Where a query asks for a function that can fail, so that an error in a value says so.
 *
 * @param column the column that a cast reads, if it reads one
 */
public record CallSite(@Nullable Origin origin, @Nullable String column) implements Serializable {
  /** How far below an expression lie the casts that resolving it has added. */
  private static final int DEPTH = 2;

  /** The expression with a site for its newest calls; {@code names} gives a column's name. */
  public static Expression mark(
      Expression value, @Nullable Origin origin, Function<Expression, @Nullable String> names) {
    return mark(value, origin, names, DEPTH);
  }

  private static Expression mark(
      Expression value,
      @Nullable Origin origin,
      Function<Expression, @Nullable String> names,
      int depth) {
    if (value instanceof Call call && call.function().site() != null) {
      return value;
    }
    List<Expression> children = depth == 0 ? List.of() : value.children();
    List<Expression> marked = null;
    for (int i = 0; i < children.size(); i++) {
      Expression child = mark(children.get(i), origin, names, depth - 1);
      if (child != children.get(i)) {
        marked = marked == null ? new ArrayList<>(children) : marked;
        marked.set(i, child);
      }
    }
    Expression result = marked == null ? value : value.withChildren(marked);
    if (!(result instanceof Call call) || !call.function().canFail()) {
      return result;
    }
    String column =
        call.function().name().equals("cast") ? names.apply(call.arguments().get(0)) : null;
    return origin == null && column == null
        ? result
        : new Call(call.function().at(new CallSite(origin, column)), call.arguments());
  }

  Evaluator around(Evaluator evaluator) {
    return batch -> {
      try {
        return evaluator.evaluate(batch);
      } catch (SqlError e) {
        throw placed(e);
      }
    };
  }

  /** Arguments are computed on demand, so their errors pass here too, with their own sites. */
  @OutOfLine
  private SqlError placed(SqlError error) {
    if (error.origin() != null || !error.sqlState().startsWith("22")) {
      return error;
    }
    String sentence = "The value is from the column ";
    return (column != null
                && error.condition().startsWith("CAST_")
                && !error.detail().contains(sentence)
            ? error.adding(sentence + NameErrors.quoted(column) + ".")
            : error)
        .at(origin);
  }
}
