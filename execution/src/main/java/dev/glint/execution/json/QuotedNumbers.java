package dev.glint.execution.json;

import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.VarcharType;
import java.nio.charset.StandardCharsets;

/**
 * Strings such as "19.99". As people save files, they are numbers in a field that also has numbers
 * without quotes, and text in any other. Until that is known, each kind has a type of its own.
 */
final class QuotedNumbers {
  static final DataType WHOLE = new VarcharType(1);
  static final DataType FRACTION = new VarcharType(2);

  private static final int MAX_DIGITS = 18;

  private QuotedNumbers() {}

  /** {@link #WHOLE}, {@link #FRACTION} or STRING. Digits with a leading zero are a code. */
  static DataType typeOf(byte[] bytes, int from, int to) {
    int first = from < to && bytes[from] == '-' ? from + 1 : from;
    int point = digitsEnd(bytes, first, to);
    if (point == first || to - first > MAX_DIGITS || (bytes[first] == '0' && point > first + 1)) {
      return DataTypes.StringType;
    }
    if (point == to) {
      return WHOLE;
    }
    return bytes[point] == '.' && point + 1 < to && digitsEnd(bytes, point + 1, to) == to
        ? FRACTION
        : DataTypes.StringType;
  }

  static DataType typeOf(String text) {
    if (text.length() > MAX_DIGITS + 1) {
      return DataTypes.StringType;
    }
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return typeOf(bytes, 0, bytes.length);
  }

  static boolean is(DataType type) {
    return type instanceof VarcharType;
  }

  /** The type of the number that such a string holds; any other type stays. */
  static DataType unquoted(DataType type) {
    return !is(type) ? type : type.equals(WHOLE) ? DataTypes.LongType : DataTypes.DoubleType;
  }

  private static int digitsEnd(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to && bytes[at] >= '0' && bytes[at] <= '9') {
      at++;
    }
    return at;
  }
}
