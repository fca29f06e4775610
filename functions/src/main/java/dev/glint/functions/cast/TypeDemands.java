package dev.glint.functions.cast;

import dev.glint.execution.expression.Expression;
import dev.glint.sql.types.DataType;
import dev.glint.types.Kind;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Infers the types of parameters: collects the types that untyped values and times are cast to,
 * while a thread resolves one statement.
 */
public final class TypeDemands {
  private static final ThreadLocal<@Nullable List<Demand>> COLLECTED = new ThreadLocal<>();

  /**
   * A cast of a VOID value or a time, or of a nested value that may hold such.
   *
   * @param exact whether the value is stored as, or set beside, one of that type; if not, the type
   *     is only a function's first choice
   */
  public record Demand(Expression value, DataType type, boolean exact) {}

  private TypeDemands() {}

  /** The result of {@code work}, whose demands are added to a list even if it fails. */
  public static <T extends @Nullable Object> T collect(List<Demand> demands, Supplier<T> work) {
    List<Demand> outer = COLLECTED.get();
    COLLECTED.set(demands);
    try {
      return work.get();
    } finally {
      COLLECTED.set(outer);
    }
  }

  public static boolean areCollected() {
    return COLLECTED.get() != null;
  }

  public static void note(Expression value, DataType type, boolean exact) {
    List<Demand> demands = COLLECTED.get();
    if (demands != null) {
      Kind kind = Kind.of(value.type());
      if (kind == Kind.NULL || kind.isNested() || kind.isDatetime()) {
        demands.add(new Demand(value, type, exact));
      }
    }
  }
}
