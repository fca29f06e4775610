package dev.glint.avro;

import dev.glint.formats.file.Unreadable;
import dev.glint.formats.parquet.encoding.ByteSpan;

/** Avro's binary encoding in a padded buffer. */
final class AvroInput {
  /**
   * A NULL or an empty record takes no bytes, so a damaged count of them is not stopped by the end
   * of the data. A block or a message may hold this many more items than it has bytes.
   */
  private static final long SPARE_ITEMS = 1 << 22;

  final ByteSpan bytes = new ByteSpan();
  private long itemsLeft;

  /** Starts on so many values, once {@link #bytes} is set. */
  void start(long values) {
    itemsLeft = SPARE_ITEMS + bytes.remaining();
    count(values);
  }

  long takeLong() {
    return bytes.takeZigzag();
  }

  int takeInt() {
    long value = takeLong();
    Unreadable.unless(value == (int) value, "an int is out of range");
    return (int) value;
  }

  /** The index of a union's branch or an enum's symbol. */
  int takeIndex(int choices) {
    long index = takeLong();
    Unreadable.unless(index >= 0 && index < choices, "a union or an enum has no such choice");
    return (int) index;
  }

  /** The length of a string or of bytes, which are known to follow. */
  int takeLength() {
    long length = takeLong();
    Unreadable.unless(length >= 0 && length <= bytes.remaining(), "its data ends too soon");
    return (int) length;
  }

  /** How many more items an array or a map has in its next part; 0 at its end. */
  long takeItems() {
    long items = takeLong();
    if (items < 0) {
      takeLength();
      items = -items;
    }
    count(items);
    return items;
  }

  private void count(long items) {
    Unreadable.unless(items >= 0 && items <= itemsLeft, "it counts more values than it can hold");
    itemsLeft -= items;
  }
}
