package dev.glint.functions.kernel;

import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.vector.Vector;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a string argument stands for, such as a zone or a compiled pattern. It is worked out when a
 * row first needs it, and again only when the text changes. One instance serves one task.
 */
public final class TextArgument<T> {
  private final int position;
  private final boolean constant;
  private final Function<String, T> meaning;
  private String text = "";
  private @Nullable T value;

  public TextArgument(Call call, int position, Function<String, T> meaning) {
    this.position = position;
    this.constant = call.arguments().get(position) instanceof Literal;
    this.meaning = meaning;
  }

  public T get(Vector[] arguments, int row) {
    if (constant && value != null) {
      return value;
    }
    String next = arguments[position].getString(row);
    if (value == null || !next.equals(text)) {
      value = meaning.apply(next);
      text = next;
    }
    return value;
  }
}
