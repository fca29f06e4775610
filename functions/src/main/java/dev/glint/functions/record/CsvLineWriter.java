package dev.glint.functions.record;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.glint.execution.field.TextValues;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.text.TextOptions;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.StructType;
import dev.glint.types.Decimals;
import dev.glint.types.Kind;
import dev.glint.types.NumberText;

/**
 * Writes structs as lines of CSV. Numbers and ASCII that need neither quotes nor trimming are
 * written without boxing them. An instance belongs to one thread.
 */
final class CsvLineWriter {
  /** With more digits after the point, a small decimal is written with an exponent. */
  private static final int MAX_PLAIN_SCALE = 6;

  private final CsvLine spelling;
  private final TextValues values;
  private final byte[] separator;
  private final boolean[] plainBytes = new boolean[256];
  private final byte[] digits = new byte[48];

  /** For each field, its scale if it is written from an integer, and otherwise -1. */
  private final int[] scales;

  private final boolean[] isString;

  CsvLineWriter(StructType type, TextOptions options) {
    this.spelling = new CsvLine(options, true);
    this.values = new TextValues(options, true);
    this.separator = spelling.separator().getBytes(UTF_8);
    this.scales = new int[type.size()];
    this.isString = new boolean[type.size()];
    for (char character = 0; character < 0x80; character++) {
      plainBytes[character] = spelling.isPlain(character);
    }
    for (int i = 0; i < scales.length; i++) {
      Kind kind = Kind.of(type.apply(i).dataType());
      isString[i] = kind == Kind.STRING;
      scales[i] = kind.isIntegral() ? 0 : -1;
      if (type.apply(i).dataType() instanceof DecimalType decimal
          && decimal.precision() <= Decimals.LONG_DIGITS
          && decimal.scale() <= MAX_PLAIN_SCALE) {
        scales[i] = decimal.scale();
      }
    }
  }

  /** Appends the line of a row that is not NULL; an empty one is NULL. */
  void append(StructVector structs, int row, BytesVector out) {
    int start = out.dataLength();
    for (int i = 0; i < scales.length; i++) {
      for (int at = 0; i > 0 && at < separator.length; at++) {
        out.write(separator[at]);
      }
      FlatVector field = structs.field(i);
      if (field.isNull(row) || !writePlain(field, i, row, out)) {
        String text =
            field.isNull(row) ? null : values.format(requireNonNull(field.get(row)), field.type());
        byte[] bytes = spelling.spell(text, i == 0).getBytes(UTF_8);
        out.write(bytes, 0, bytes.length);
      }
    }
    if (out.dataLength() == start) {
      out.appendNull();
    } else {
      out.endValue();
    }
  }

  /** Writes a value that needs no spelling, or else nothing. */
  private boolean writePlain(FlatVector field, int position, int row, BytesVector out) {
    int start = out.dataLength();
    if (isString[position]) {
      out.write(((BytesVector) field).address(row), ((BytesVector) field).length(row));
    } else if (scales[position] >= 0) {
      long unscaled = ((FixedVector) field).getInteger(row);
      out.write(digits, 0, NumberText.writeDecimal(unscaled, scales[position], digits, 0));
    }
    if (isPlain(out.dataAddress() + start, out.dataLength() - start, position == 0)) {
      return true;
    }
    out.rewind(start);
    return false;
  }

  private boolean isPlain(long text, int length, boolean first) {
    boolean plain =
        length > 0
            && Memory.getByte(text) != ' '
            && Memory.getByte(text + length - 1) != ' '
            && !(first && spelling.startsComment(Memory.getByte(text)));
    for (int at = 0; plain && at < length; at++) {
      plain = plainBytes[Memory.getByte(text + at) & 0xFF];
    }
    return plain;
  }
}
