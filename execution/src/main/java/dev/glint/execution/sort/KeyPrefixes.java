package dev.glint.execution.sort;

import dev.glint.execution.expression.SortKey;
import dev.glint.execution.type.NormalizedKeys;
import dev.glint.execution.type.TypeOperators;
import dev.glint.execution.vector.ConstantVector;
import dev.glint.execution.vector.DictionaryVector;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Vector;
import org.jspecify.annotations.Nullable;

/**
 * The first {@link NormalizedKeys word} of a sort key for every row of a batch, with NULLs at their
 * end of the order.
 */
final class KeyPrefixes {
  private final SortKey key;
  private final @Nullable NormalizedKeys normalized;
  private int[] rows = {};
  private long[] words = {};

  KeyPrefixes(SortKey key) {
    this.key = key;
    this.normalized = TypeOperators.of(key.expression().type()).normalizedKeys();
  }

  /**
   * A row with a smaller word comes strictly earlier; equal words say nothing. Valid until the next
   * call.
   */
  long[] of(Vector values) {
    int size = values.size();
    words = Rows.ensure(words, size);
    if (normalized == null) {
      return words;
    }
    normalized.extract(
        values.base(), 0, key.descending() ? -1 : 0, positions(values), 0, size, words);
    for (int row = 0; values.mayHaveNulls() && row < size; row++) {
      if (values.isNull(row)) {
        words[row] = key.nullsFirst() ? Long.MIN_VALUE : Long.MAX_VALUE;
      }
    }
    return words;
  }

  /** Where each row's value lies in the vector's base. */
  private int[] positions(Vector values) {
    if (values instanceof DictionaryVector dictionary) {
      return dictionary.indices();
    } else if (values instanceof ConstantVector) {
      return new int[values.size()];
    }
    if (rows.length < values.size()) {
      rows = Rows.sequence(rows, 0, words.length);
    }
    return rows;
  }
}
