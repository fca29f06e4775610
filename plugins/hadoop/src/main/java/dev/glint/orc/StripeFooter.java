package dev.glint.orc;

import dev.glint.formats.file.Unreadable;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where a stripe's streams lie, and how its columns are encoded.
 *
 * @param streams by {@link #key}
 * @param zone the writer's, or an empty string
 */
record StripeFooter(Map<Long, Region> streams, List<ColumnEncoding> encodings, String zone)
    implements Serializable {
  static final int PRESENT = 0;
  static final int DATA = 1;
  static final int LENGTH = 2;
  static final int DICTIONARY_DATA = 3;
  static final int SECONDARY = 5;
  static final int ROW_INDEX = 6;

  /** Some bytes of the file. */
  record Region(long start, long length) implements Serializable {}

  /** How one column is encoded. */
  record ColumnEncoding(boolean hasDictionary, boolean isVersion2, int dictionarySize)
      implements Serializable {}

  static StripeFooter read(OrcInput input, Stripe stripe) {
    Map<Long, Region> streams = new HashMap<>();
    List<ColumnEncoding> encodings = new ArrayList<>();
    String zone = "";
    long position = stripe.offset();
    for (ProtobufReader in =
            new ProtobufReader(input.readAll(stripe.footerOffset(), stripe.footerLength()));
        in.next(); ) {
      if (in.field() == 1) {
        long[] stream = numbers(in.message());
        Unreadable.unless(
            stream[3] <= stripe.footerOffset() - position, "a stream lies outside the stripe");
        streams.put(key((int) stream[2], (int) stream[1]), new Region(position, stream[3]));
        position += stream[3];
      } else if (in.field() == 2) {
        long[] encoding = numbers(in.message());
        Unreadable.unless(
            encoding[1] <= 3 && encoding[2] < Integer.MAX_VALUE,
            "a column has an unknown encoding");
        encodings.add(
            new ColumnEncoding(encoding[1] % 2 == 1, encoding[1] >= 2, (int) encoding[2]));
      } else if (in.field() == 3) {
        zone = in.text();
      }
    }
    return new StripeFooter(streams, encodings, zone);
  }

  /** The first three fields of a message, at their numbers. */
  private static long[] numbers(ProtobufReader in) {
    long[] fields = new long[4];
    while (in.next()) {
      if (in.field() >= 1 && in.field() < fields.length) {
        fields[in.field()] = in.number();
      }
    }
    return fields;
  }

  private static long key(int column, int kind) {
    return (long) kind << 40 | Integer.toUnsignedLong(column);
  }

  @Nullable Region stream(int column, int kind) {
    return streams.get(key(column, kind));
  }

  ColumnEncoding encoding(OrcType column) {
    Unreadable.unless(column.id() < encodings.size(), "a column has no encoding");
    return encodings.get(column.id());
  }
}
