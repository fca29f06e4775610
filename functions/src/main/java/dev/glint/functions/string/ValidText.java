package dev.glint.functions.string;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BytesVector;
import dev.glint.sql.types.DataTypes;

/** A string as valid UTF-8: the bytes where they lie, or else a copy with U+FFFD for each fault. */
final class ValidText {
  private final BytesVector repaired;
  private long address;
  private int length;

  ValidText(Arena arena) {
    this.repaired = new BytesVector(DataTypes.StringType, arena);
  }

  ValidText of(TextRow row, int argument) {
    return of(row.strings(argument), row.index(argument));
  }

  ValidText of(BytesVector strings, int index) {
    address = strings.address(index);
    length = strings.length(index);
    if (!Utf8.isValid(address, length)) {
      repaired.reset();
      repaired.appendString(strings.getString(index));
      address = repaired.address(0);
      length = repaired.length(0);
    }
    return this;
  }

  long address() {
    return address;
  }

  int length() {
    return length;
  }

  /** Fills an array of at least {@link #length} elements with the characters, and counts them. */
  int decode(int[] into) {
    int count = 0;
    for (int at = 0; at < length; ) {
      byte first = Memory.getByte(address + at);
      into[count++] = first >= 0 ? first : Utf8.codePoint(address + at);
      at += Utf8.width(first);
    }
    return count;
  }
}
