package dev.glint.core.settings;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sizes written as {@code 512m} or {@code 2g}, in powers of 1,024. */
public final class ByteSize {
  private static final String UNITS = "kmgtp";

  private ByteSize() {}

  /** The bytes that {@code text} stands for; a bare number counts bytes. */
  public static long parse(String text) {
    Matcher size =
        Pattern.compile("(\\d{1,18}(?:\\.\\d{1,9})?) ?(?:([kmgtp])i?)?b?")
            .matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!size.matches()) {
      throw new IllegalArgumentException("expected a size such as 512m or 2g");
    }
    int shift = size.group(2) == null ? 0 : 10 * (UNITS.indexOf(size.group(2)) + 1);
    return (long) (Double.parseDouble(size.group(1)) * (1L << shift));
  }

  /** A size for people to read, such as {@code 1.5 GB}. */
  public static String format(long bytes) {
    if (bytes < 1024) {
      return bytes + " bytes";
    }
    int unit = Math.min((63 - Long.numberOfLeadingZeros(bytes)) / 10, UNITS.length());
    double scaled = (double) bytes / (1L << (10 * unit));
    return String.format(Locale.ROOT, "%.1f %SB", scaled, UNITS.charAt(unit - 1));
  }

  /** A size in whole units, such as {@code m}. A plain number counts those units. */
  public static long parseIn(String unit, String text) {
    return parse(text.strip().matches("\\d+") ? text.strip() + unit : text) / parse(1 + unit);
  }
}
