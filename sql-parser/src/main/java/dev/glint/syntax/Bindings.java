package dev.glint.syntax;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a parser puts into the tree besides the text.
 *
 * @param named the values of {@code :name} markers
 * @param positional the values of {@code ?} markers, in order
 * @param constants null outside a session, where what needs it is refused
 */
public record Bindings(
    Map<String, Expr> named, List<Expr> positional, @Nullable ConstantSource constants) {
  public static final Bindings NONE = new Bindings(Map.of(), List.of(), null);

  /** What a parser asks of a session. */
  public interface ConstantSource {
    /** The value of the argument of an IDENTIFIER that is more than strings and markers. */
    Expr.Literal identifier(Expr argument);

    /** A parameter's value as SQL, for text that is stored. */
    String sql(Expr value);
  }

  public boolean hasValues() {
    return !named.isEmpty() || !positional.isEmpty();
  }
}
