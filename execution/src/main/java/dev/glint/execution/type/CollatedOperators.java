package dev.glint.execution.type;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.types.StringLiteral;
import dev.glint.types.Zone;
import dev.glint.types.collation.Collation;
import java.util.Arrays;

/**
 * Strings of a collation other than the binary one. Each has a key, and they are equal and ordered
 * as the bytes of their keys are. A subclass computes the key, and spares it where it can.
 */
abstract class CollatedOperators implements TypeOperators, NormalizedKeys {
  private final boolean trims;

  CollatedOperators(Collation collation) {
    this.trims = collation.trims();
  }

  static TypeOperators of(Collation collation) {
    if (collation.equals(Collation.INDETERMINATE)) {
      return new IndeterminateOperators();
    }
    return collation.isLocale() ? new LocaleOperators(collation) : new FoldingOperators(collation);
  }

  /** The key of a string whose ignored spaces are gone. */
  abstract byte[] key(byte[] text);

  /** The length of a value without the spaces that the collation ignores. */
  final int length(BytesVector values, int row) {
    int length = values.length(row);
    while (trims && length > 0 && Memory.getByte(values.address(row) + length - 1) == ' ') {
      length--;
    }
    return length;
  }

  /** The bytes of a value without the spaces that the collation ignores. */
  final byte[] bytes(BytesVector values, int row) {
    byte[] bytes = new byte[length(values, row)];
    Memory.copy(values.address(row), bytes, 0, bytes.length);
    return bytes;
  }

  @Override
  public final int compareBoxed(Object left, Object right) {
    return Arrays.compareUnsigned(boxedKey((String) left), boxedKey((String) right));
  }

  private byte[] boxedKey(String text) {
    int end = text.length();
    while (trims && end > 0 && text.charAt(end - 1) == ' ') {
      end--;
    }
    return key(text.substring(0, end).getBytes(UTF_8));
  }

  @Override
  public long hash(FlatVector values, int row) {
    byte[] key = key(bytes((BytesVector) values, row));
    long hash = key.length * RowHashes.GOLDEN;
    for (int at = 0; at < key.length; at += 8) {
      hash = mix(hash, word(key, at, 8));
    }
    return hash;
  }

  static long mix(long hash, long word) {
    long mixed = (hash ^ word) * RowHashes.GOLDEN;
    return mixed ^ mixed >>> 32;
  }

  /** Up to {@code count} bytes, the first lowest. */
  private static long word(byte[] key, int from, int count) {
    long word = 0;
    for (int at = Math.min(key.length, from + count) - 1; at >= from; at--) {
      word = word << 8 | (key[at] & 0xFF);
    }
    return word;
  }

  @Override
  public final NormalizedKeys normalizedKeys() {
    return this;
  }

  @Override
  public final void extract(
      FlatVector values, int depth, long flip, int[] rows, int from, int to, long[] words) {
    for (int i = from; i < to; i++) {
      words[i] =
          sortWord((BytesVector) values, rows[i], depth * StoredValueWords.BYTES_PER_WORD) ^ flip;
    }
  }

  /** The normalized word that starts at an offset of a value's key. */
  long sortWord(BytesVector values, int row, int offset) {
    byte[] key = key(bytes(values, row));
    return StoredValueWords.word(
        word(key, offset, StoredValueWords.BYTES_PER_WORD), key.length - offset);
  }

  @Override
  public final boolean continues(int depth, long word) {
    return StoredValueWords.BYTES.continues(depth, word);
  }

  @Override
  public final boolean isOneWord() {
    return false;
  }

  @Override
  public final String text(Object value, TextStyle style, Zone zone) {
    return value.toString();
  }

  @Override
  public final String literal(Object value, Zone zone) {
    return StringLiteral.of((String) value);
  }
}
