package dev.glint.functions.math;

import dev.glint.error.ValueErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.functions.declare.SqlType;
import dev.glint.functions.kernel.HexDigits;
import dev.glint.sql.types.DataTypes;
import dev.glint.types.Int128;
import dev.glint.types.Kind;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Numbers and bytes written in bases other than ten. */
public final class Radixes extends Family {

  public Radixes() {
    super("Mathematical functions");
    scalar("bin", "A BIGINT in binary; a negative one in two's complement.")
        .parameters("value")
        .example("bin(13)", "1101")
        .infallible()
        .of(SqlType.BIGINT, SqlType.STRING, Long::toBinaryString);
    scalar("hex", "A BIGINT, or the bytes of a string or binary value, in hexadecimal.")
        .parameters("value")
        .example("hex(255)", "FF")
        .example("hex('ab')", "6162")
        .resolvedBy(1, 1, Radixes::hex);
    scalar(
            "unhex",
            "The bytes that hexadecimal digits stand for; NULL if there is another character.")
        .parameters("digits")
        .example("string(unhex('6162'))", "ab")
        .resolvedBy(
            1,
            1,
            call ->
                call.returning(DataTypes.BinaryType, call.argument(0, DataTypes.StringType))
                    .mayBeNull()
                    .infallible()
                    .rows(Radixes::unhex));
    scalar(
            "conv",
            "A 64-bit number rewritten from one base to another; it is unsigned unless the new base is negative.")
        .parameters("digits", "fromBase", "toBase")
        .example("conv('ff', 16, 2)", "11111111")
        .resolvedBy(3, 3, Radixes::convert);
  }

  private static Expression hex(Invocation call) {
    if (call.kind(0).isNumeric() || call.kind(0) == Kind.NULL) {
      return call.returning(DataTypes.StringType, call.argument(0, DataTypes.LongType))
          .infallible()
          .rows((in, row, out) -> HexDigits.appendNumber(in[0].getLong(row), (BytesVector) out));
    }
    Expression value =
        call.kind(0) == Kind.BINARY ? call.argument(0) : call.argument(0, DataTypes.StringType);
    return call.returning(DataTypes.StringType, call.cast(value, DataTypes.BinaryType))
        .infallible()
        .rows(
            (in, row, out) -> {
              BytesVector bytes = (BytesVector) in[0].base();
              int index = in[0].index(row);
              HexDigits.appendBytes(
                  bytes.address(index), bytes.length(index), true, (BytesVector) out);
            });
  }

  private static void unhex(Vector[] arguments, int row, FlatVector out) {
    BytesVector digits = (BytesVector) arguments[0].base();
    int index = arguments[0].index(row);
    if (!HexDigits.appendParsed(digits.address(index), digits.length(index), (BytesVector) out)) {
      out.appendNull();
    }
  }

  private static Expression convert(Invocation call) {
    boolean checked = call.semantics().ansi();
    return call.returning(
            DataTypes.StringType,
            call.argument(0, DataTypes.StringType),
            call.argument(1, DataTypes.IntegerType),
            call.argument(2, DataTypes.IntegerType))
        .mayBeNull()
        .canFail(checked)
        .values(
            values ->
                convert((String) values[0], (Integer) values[1], (Integer) values[2], checked));
  }

  private static @Nullable String convert(String given, int from, int to, boolean checked) {
    String text =
        given.startsWith(" ") || given.endsWith(" ")
            ? given.replaceAll("^ +|(?<! ) +$", "")
            : given;
    if (text.isEmpty() || !isBase(from) || !isBase(Math.abs(to))) {
      return null;
    }
    boolean negative = text.startsWith("-");
    long value = 0;
    for (int at = negative ? 1 : 0; at < text.length(); at++) {
      int digit = text.charAt(at) < 128 ? Character.digit(text.charAt(at), from) : -1;
      if (digit < 0) {
        break;
      }
      if (Int128.unsignedMultiplyHigh(value, from) + Int128.carry(value * from, digit) != 0) {
        if (checked) {
          throw ValueErrors.overflow("conv('" + text + "')", "64 bits");
        }
        value = -1;
        break;
      }
      value = value * from + digit;
    }
    if (to > 0 && negative) {
      value = value < 0 ? -1 : -value;
    } else if (to < 0 && value < 0) {
      value = -value;
      negative = true;
    }
    return (negative && to < 0 ? "-" : "")
        + Long.toUnsignedString(value, Math.abs(to)).toUpperCase(Locale.ROOT);
  }

  private static boolean isBase(int base) {
    return base >= Character.MIN_RADIX && base <= Character.MAX_RADIX;
  }
}
