package dev.glint.execution.variant;

import dev.glint.execution.text.DecimalText;
import dev.glint.execution.text.TextOptions;
import dev.glint.execution.text.TimeFormats;
import dev.glint.execution.vector.FlatVector;
import dev.glint.sql.types.DataType;
import dev.glint.types.Kind;
import dev.glint.types.NumberText;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the fields of CSV as VARIANT values, each as the first that it fits of an integer, a
 * decimal, a date, a timestamp, a boolean and a string. An instance belongs to one thread.
 */
public final class TextVariants {
  private static final int ISO_DATE_LENGTH = 10;

  private final VariantBuilder builder;
  private final TimeFormats times;
  private final DecimalText decimals;
  private final boolean prefersDate;
  private final boolean hasDatePattern;
  private final List<DataType> timestamps;

  public TextVariants(TextOptions options) {
    this.builder = VariantBuilder.forText(options.semantics());
    this.times = TimeFormats.forReading(options);
    this.decimals = new DecimalText(options);
    this.prefersDate = options.given().flag("preferDate", true);
    this.hasDatePattern = options.given().get("dateFormat") != null;
    this.timestamps = options.inferredTimestamps();
  }

  /** Appends one field to a vector of variants. A missing value is the VARIANT's own null. */
  public void appendField(@Nullable String text, FlatVector out) {
    builder.start();
    encode(text);
    builder.finish(out);
  }

  /** Appends a record as one object. A field that has no name is called by its position. */
  public void appendRecord(
      List<String> names, List<? extends @Nullable String> fields, FlatVector out) {
    builder.start().begin();
    for (int i = 0; i < fields.size(); i++) {
      byte[] name = (i < names.size() ? names.get(i) : "_c" + i).getBytes(StandardCharsets.UTF_8);
      builder.key(name, 0, name.length);
      encode(fields.get(i));
    }
    builder.end(VariantTag.OBJECT);
    builder.finish(out);
  }

  private void encode(@Nullable String text) {
    if (text == null) {
      builder.appendNull();
    } else if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
      builder.appendBoolean(Boolean.parseBoolean(text));
    } else {
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      if (!(text.equals(text.strip()) && encodeNumber(text, bytes, decimals, builder))
          && !encodeTime(bytes)) {
        builder.appendString(bytes, 0, bytes.length);
      }
    }
  }

  /** Appends the text, whose UTF-8 is {@code bytes}, if it is an integer or a decimal. */
  public static boolean encodeNumber(
      String text, byte[] bytes, DecimalText decimals, VariantBuilder builder) {
    long whole = NumberText.parseLong(bytes, 0, bytes.length);
    if (whole != NumberText.INVALID) {
      builder.appendLong(whole);
      return true;
    }
    BigDecimal exact = decimals.parse(text);
    return exact != null && builder.tryAppendDecimal(exact);
  }

  private boolean encodeTime(byte[] bytes) {
    if (prefersDate
        && (hasDatePattern || bytes.length == ISO_DATE_LENGTH)
        && encodeTime(Kind.DATE, VariantPrimitive.DATE, bytes)) {
      return true;
    }
    for (DataType type : timestamps) {
      Kind kind = Kind.of(type);
      if (encodeTime(
          kind,
          kind.isWallClock() ? VariantPrimitive.TIMESTAMP_NTZ : VariantPrimitive.TIMESTAMP,
          bytes)) {
        return true;
      }
    }
    return false;
  }

  private boolean encodeTime(Kind kind, VariantPrimitive type, byte[] bytes) {
    long time = times.parse(kind, bytes, 0, bytes.length);
    if (time != TimeFormats.INVALID) {
      builder.append(type, time);
    }
    return time != TimeFormats.INVALID;
  }
}
