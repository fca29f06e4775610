package dev.glint.execution.type;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.glint.core.files.ByteWords;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.VectorOrder;
import dev.glint.jit.OutOfLine;
import dev.glint.types.collation.Collation;
import java.util.Arrays;

/**
 * {@code UTF8_LCASE} and the trimming forms of it and of {@code UTF8_BINARY}. Text is folded eight
 * bytes at a time, where it lies; only what {@link CaseMapping} finds irregular has its key made.
 */
final class FoldingOperators extends CollatedOperators {
  /** The bits that show a byte outside ASCII; none if case matters. */
  private final long highBits;

  FoldingOperators(Collation collation) {
    super(collation);
    this.highBits = collation.ignoresCase() ? ByteWords.HIGH_BITS : 0;
  }

  @Override
  byte[] key(byte[] text) {
    return highBits == 0 ? text : Collation.foldCase(new String(text, UTF_8)).getBytes(UTF_8);
  }

  private long fold(long ascii) {
    return highBits == 0 ? ascii : ByteWords.flipCase(ascii, false);
  }

  @OutOfLine
  private static long foldWide(long text, int length, int offset) {
    return CaseMapping.FOLDED.word(text, length, offset);
  }

  private static long load(long address, int left) {
    return left >= 8 ? Memory.getLong(address) : Memory.getPartialLong(address, left);
  }

  @Override
  public VectorOrder order() {
    return (a, i, b, j) -> compare((BytesVector) a, i, (BytesVector) b, j);
  }

  private int compare(BytesVector a, int i, BytesVector b, int j) {
    long left = a.address(i);
    long right = b.address(j);
    int leftLength = length(a, i);
    int rightLength = length(b, j);
    int common = Math.min(leftLength, rightLength);
    for (int at = 0; at < common; at += 8) {
      long x = load(left + at, common - at);
      long y = load(right + at, common - at);
      if (((x | y) & highBits) == 0) {
        x = fold(x);
        y = fold(y);
      } else {
        x = foldWide(left, leftLength, at);
        y = foldWide(right, rightLength, at);
        if (x == CaseMapping.IRREGULAR || y == CaseMapping.IRREGULAR) {
          return compareKeys(a, i, b, j);
        }
      }
      if (x != y) {
        return Long.compareUnsigned(Long.reverseBytes(x), Long.reverseBytes(y));
      }
    }
    return Integer.compare(leftLength, rightLength);
  }

  @OutOfLine
  private int compareKeys(BytesVector a, int i, BytesVector b, int j) {
    byte[] left = bytes(a, i);
    byte[] right = bytes(b, j);
    return Arrays.equals(left, right) ? 0 : Arrays.compareUnsigned(key(left), key(right));
  }

  @Override
  public long hash(FlatVector values, int row) {
    BytesVector strings = (BytesVector) values;
    long address = strings.address(row);
    int length = length(strings, row);
    long hash = length * RowHashes.GOLDEN;
    for (int at = 0; at < length; at += 8) {
      long word = load(address + at, length - at);
      if ((word & highBits) == 0) {
        word = fold(word);
      } else if ((word = foldWide(address, length, at)) == CaseMapping.IRREGULAR) {
        return super.hash(values, row);
      }
      hash = mix(hash, word);
    }
    return hash;
  }

  @Override
  long sortWord(BytesVector values, int row, int offset) {
    long address = values.address(row);
    int length = length(values, row);
    int end = Math.min(length, offset + StoredValueWords.BYTES_PER_WORD);
    for (int at = 0; highBits != 0 && at < end; at += 8) {
      if ((load(address + at, end - at) & highBits) != 0
          && foldWide(address, length, at) == CaseMapping.IRREGULAR) {
        return super.sortWord(values, row, offset);
      }
    }
    long word = load(address + offset, end - offset);
    if ((word & highBits) == 0) {
      word = fold(word);
    } else if ((word = foldWide(address, length, offset)) == CaseMapping.IRREGULAR) {
      return super.sortWord(values, row, offset);
    }
    return StoredValueWords.word(word & -1L >>> 8, length - offset);
  }
}
