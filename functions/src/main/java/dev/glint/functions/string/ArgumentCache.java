package dev.glint.functions.string;

import static dev.glint.sql.types.DataTypes.BinaryType;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BytesVector;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What was last made from a string argument, such as a compiled pattern, for use by later rows. */
final class ArgumentCache<T> {
  private final Function<String, T> maker;
  private final BytesVector key;
  private @Nullable T value;

  ArgumentCache(Arena arena, Function<String, T> maker) {
    this.maker = maker;
    this.key = new BytesVector(BinaryType, arena);
  }

  T of(TextRow row, int argument) {
    long address = row.address(argument);
    int length = row.length(argument);
    if (value == null
        || key.length(0) != length
        || !Memory.equal(key.address(0), address, length)) {
      value = null;
      key.reset();
      key.appendBytes(address, length);
      value = maker.apply(row.string(argument));
    }
    return value;
  }
}
