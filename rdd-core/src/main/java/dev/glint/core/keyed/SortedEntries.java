package dev.glint.core.keyed;

import dev.glint.core.serial.BlockEncoder;
import org.jspecify.annotations.Nullable;

/** A cursor over keys and values in a {@link KeyOrder}. It decodes only what it is asked for. */
abstract class SortedEntries {
  /** The prefix of the current key. */
  long prefix;

  /** Moves to the next entry, or answers false at the end. */
  abstract boolean next();

  abstract @Nullable Object key();

  /** The current value. It can be read once, and only after the key. */
  abstract @Nullable Object value();

  /** Adds the current entry to {@code encoder}. */
  abstract void copyTo(BlockEncoder encoder);
}
