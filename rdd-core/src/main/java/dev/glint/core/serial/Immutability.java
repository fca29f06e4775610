package dev.glint.core.serial;

import dev.glint.core.memory.SizedValue;
import dev.glint.jit.OutOfLine;
import java.io.File;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Recognises values that nobody can change, and that therefore never need copying. */
final class Immutability {
  private static final int MAX_DEPTH = 8;
  private static final Set<Class<?>> LEAVES =
      Set.of(
          Boolean.class,
          Character.class,
          Byte.class,
          Short.class,
          Float.class,
          BigDecimal.class,
          BigInteger.class,
          UUID.class,
          Class.class,
          URI.class,
          File.class,
          Locale.class,
          Pattern.class);

  private Immutability() {}

  @OutOfLine
  static boolean holdsFor(@Nullable Object value, Tuples tuples) {
    return holdsFor(value, tuples, 0);
  }

  @OutOfLine
  private static boolean holdsFor(@Nullable Object value, Tuples tuples, int depth) {
    return value == null
        || value instanceof String
        || value instanceof Integer
        || value instanceof Long
        || value instanceof Double
        || depth < MAX_DEPTH && holdsForOther(value, tuples, depth + 1);
  }

  @OutOfLine
  private static boolean holdsForOther(Object value, Tuples tuples, int depth) {
    int arity = tuples.arity(value);
    for (int i = 0; i < arity; i++) {
      if (!holdsFor(tuples.field(value, i), tuples, depth)) {
        return false;
      }
    }
    if (arity > 0
        || value instanceof SizedValue
        || value instanceof SharedAcrossTasks
        || value instanceof Enum<?>) {
      return true;
    }
    Class<?> type = value.getClass();
    if (value instanceof Record) {
      return holdsForFields(value, tuples, depth);
    } else if (value instanceof Optional<?> optional) {
      return holdsFor(optional.orElse(null), tuples, depth);
    } else if (value instanceof Collection<?> items
        && type.getName().startsWith("java.util.ImmutableCollections$")) {
      return items.stream().allMatch(item -> holdsFor(item, tuples, depth));
    } else if (value instanceof Map<?, ?> map
        && type.getName().startsWith("java.util.ImmutableCollections$")) {
      return map.entrySet().stream()
          .allMatch(
              entry ->
                  holdsFor(entry.getKey(), tuples, depth)
                      && holdsFor(entry.getValue(), tuples, depth));
    }
    return LEAVES.contains(type) || type.getPackageName().equals("java.time");
  }

  private static boolean holdsForFields(Object record, Tuples tuples, int depth) {
    RecordShape shape = RecordShape.of(record.getClass());
    for (int i = 0; i < shape.fieldCount(); i++) {
      if (!holdsFor(shape.field(record, i), tuples, depth)) {
        return false;
      }
    }
    return shape.isReadable();
  }
}
