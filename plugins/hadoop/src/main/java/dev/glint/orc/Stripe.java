package dev.glint.orc;

import dev.glint.formats.file.Unreadable;
import java.io.Serializable;

/** Where a stripe lies: its indexes, then its data, then its footer. */
record Stripe(long offset, long indexLength, long dataLength, long footerLength, long rows)
    implements Serializable {
  /** Fails unless it lies before {@code end}. */
  static Stripe read(ProtobufReader in, long end) {
    long[] fields = new long[6];
    while (in.next()) {
      if (in.field() >= 1 && in.field() < fields.length) {
        fields[in.field()] = in.number();
        Unreadable.unless(
            fields[in.field()] <= (in.field() == 5 ? 1L << 40 : end),
            "a stripe lies outside the file");
      }
    }
    Stripe stripe = new Stripe(fields[1], fields[2], fields[3], fields[4], fields[5]);
    Unreadable.unless(
        stripe.footerOffset() + stripe.footerLength <= end, "a stripe lies outside the file");
    return stripe;
  }

  long footerOffset() {
    return offset + indexLength + dataLength;
  }

  /** What an error calls it. */
  String place() {
    return "the stripe at byte " + offset;
  }
}
