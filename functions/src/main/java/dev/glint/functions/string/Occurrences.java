package dev.glint.functions.string;

import dev.glint.execution.expression.ScalarFunction;
import dev.glint.execution.memory.Memory;
import dev.glint.types.collation.Collation;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Finds a row's second argument in its first, byte for byte. Offsets count the bytes of the first.
 */
class Occurrences {
  private long text;
  private int length;
  private long part;
  private int partLength;

  /** Work on a row whose arguments {@code found} has taken. */
  @FunctionalInterface
  interface Body extends Serializable {
    void apply(TextRow row, Occurrences found);
  }

  /** A loop that searches by a collation, or by bytes if that is null. */
  static ScalarFunction.Implementation loop(@Nullable Collation collation, Body work) {
    return TextRow.loopWith(
        arena -> {
          Occurrences found =
              collation != null && (collation.isLocale() || collation.isLowerCase())
                  ? new CollatedOccurrences(collation, arena)
                  : new Occurrences();
          return row -> {
            found.reset(row);
            work.apply(row, found);
          };
        });
  }

  void reset(TextRow row) {
    reset(row.address(0), row.length(0), row.address(1), row.length(1));
  }

  final void reset(long text, int length, long part, int partLength) {
    this.text = text;
    this.length = length;
    this.part = part;
    this.partLength = partLength;
  }

  /** The start of the first match from an offset on, or -1. */
  int find(int from) {
    return Utf8.find(text, length, from, part, partLength);
  }

  /** The start of the last match up to an offset, or -1. */
  int findBackward(int from) {
    return Utf8.findBackward(text, length, from, part, partLength);
  }

  /** The end of the match that was found last, given its start. */
  int end(int start) {
    return start + partLength;
  }

  boolean isPrefix() {
    return partLength <= length && Memory.equal(text, part, partLength);
  }

  boolean isSuffix() {
    return partLength <= length && Memory.equal(text + length - partLength, part, partLength);
  }
}
