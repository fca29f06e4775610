package dev.glint.execution.variant;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.text.JsonStrings;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.Slice;
import dev.glint.sql.types.DataTypes;
import dev.glint.types.DateTimeText;
import dev.glint.types.Int128;
import dev.glint.types.NumberText;
import dev.glint.types.TimesOfDay;
import dev.glint.types.Zone;
import java.time.ZoneOffset;
import java.util.Base64;

/** Writes VARIANT values as JSON. A printer belongs to one thread. */
public final class VariantPrinter {
  private final Zone zone;
  private final JsonStrings strings = new JsonStrings();
  private final Int128 decimal = new Int128();
  private final byte[] digits = new byte[48];

  /** A printer that shows instants in a zone. */
  public VariantPrinter(Zone zone) {
    this.zone = zone;
  }

  /** The JSON of a boxed value. */
  public static String json(byte[] boxed, Zone zone) {
    try (Arena arena = Arena.unlimited()) {
      BytesVector variants = new BytesVector(DataTypes.VariantType, arena);
      variants.appendBytes(boxed);
      return json(new Variant().open(variants, 0), zone);
    }
  }

  public static String json(Variant value, Zone zone) {
    try (Arena arena = Arena.unlimited()) {
      BytesVector text = new BytesVector(DataTypes.StringType, arena);
      new VariantPrinter(zone).write(value, text);
      text.endValue();
      return text.getString(0);
    }
  }

  /** Adds a value's JSON to the unfinished value of {@code out}. */
  public void write(Variant value, BytesVector out) {
    switch (value.tag()) {
      case NULL -> JsonStrings.plain("null", out);
      case BOOLEAN -> JsonStrings.plain(value.getBoolean() ? "true" : "false", out);
      case LONG -> out.write(digits, 0, NumberText.writeLong(value.getLong(), digits, 0));
      case FLOAT -> {
        float number = Float.intBitsToFloat((int) value.getLong());
        JsonStrings.plain(
            Float.isFinite(number) ? Float.toString(number) : "\"" + number + "\"", out);
      }
      case DOUBLE -> writeDouble(Double.longBitsToDouble(value.getLong()), out);
      case DECIMAL -> writeDecimal(value, out);
      case STRING -> {
        Slice text = value.getBytes();
        strings.quote(text.address(), text.length(), out);
      }
      case BINARY -> quoted(Base64.getEncoder().encodeToString(value.getBytes().toBytes()), out);
      case DATE -> quoted(DateTimeText.formatDate((int) value.getLong()), out);
      case TIME -> quoted(TimesOfDay.format(value.getTime()), out);
      case TIMESTAMP -> {
        int offset = zone.offsetSeconds(value.getMicros()) / 60 * 60;
        quoted(
            timestamp(value, zone) + (offset == 0 ? "+00:00" : ZoneOffset.ofTotalSeconds(offset)),
            out);
      }
      case TIMESTAMP_NTZ -> quoted(timestamp(value, Zone.UTC), out);
      case UUID -> quoted(value.getUuid(), out);
      case ARRAY, OBJECT -> writeMembers(value, out);
    }
  }

  private void writeMembers(Variant container, BytesVector out) {
    boolean object = container.tag() == VariantTag.OBJECT;
    out.write((byte) (object ? '{' : '['));
    for (int i = 0, count = container.countForWalk(); i < count; i++) {
      if (i > 0) {
        out.write((byte) ',');
      }
      if (object) {
        Slice key = container.key(i);
        strings.quote(key.address(), key.length(), out);
        out.write((byte) ':');
      }
      write(container.child(i), out);
    }
    out.write((byte) (object ? '}' : ']'));
  }

  private void writeDouble(double number, BytesVector out) {
    if (Double.isFinite(number)) {
      out.write(digits, 0, NumberText.writeDouble(number, digits, 0));
    } else {
      quoted(Double.toString(number), out);
    }
  }

  private void writeDecimal(Variant value, BytesVector out) {
    int scale = value.getDecimal(decimal);
    int end = decimal.write(scale, digits, 0);
    while (scale > 0 && digits[end - 1] == '0') {
      end--;
    }
    out.write(digits, 0, digits[end - 1] == '.' ? end - 1 : end);
  }

  private static String timestamp(Variant value, Zone zone) {
    String text = DateTimeText.formatTimestamp(value.getMicros(), zone);
    if (!value.hasNanos()) {
      return text;
    }
    String second = TimesOfDay.format(Math.floorMod(value.getLong(), TimesOfDay.SECOND));
    return text.replaceFirst("\\..*", "") + second.substring("00:00:00".length());
  }

  private static void quoted(String ascii, BytesVector out) {
    JsonStrings.plain('"' + ascii + '"', out);
  }
}
