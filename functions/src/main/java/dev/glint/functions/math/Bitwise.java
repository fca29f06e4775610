package dev.glint.functions.math;

import dev.glint.error.CallErrors;
import dev.glint.error.ValueErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.Layout;
import dev.glint.functions.cast.Casts;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.functions.kernel.IntegerLoops;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.NullType;
import dev.glint.types.Kind;
import dev.glint.types.TypeCoercion;

/** Operators and functions on the bits of integers. */
public final class Bitwise extends Family {
  private static final Declaration.Naming INFIX =
      (name, operands) ->
          Character.isLetter(name.charAt(0))
              ? Declaration.callText(name, operands)
              : "(" + String.join(" " + name + " ", operands) + ")";

  public Bitwise() {
    super("Bitwise functions");
    scalar("&", "The bits that are set in both integers.")
        .example("6 & 3", "2")
        .named(INFIX)
        .resolvedBy(2, 2, Bitwise::combine);
    scalar("|", "The bits that are set in either integer.")
        .example("6 | 3", "7")
        .named(INFIX)
        .resolvedBy(2, 2, Bitwise::combine);
    scalar("^", "The bits that are set in just one of the integers.")
        .example("6 ^ 3", "5")
        .named(INFIX)
        .resolvedBy(2, 2, Bitwise::combine);
    scalar("~", "The integer with every bit flipped.")
        .example("~0", "-1")
        .named((name, operands) -> "~" + operands.get(0))
        .resolvedBy(
            1,
            1,
            call ->
                IntegerLoops.unary(
                    call.returning(integer(call).type(), integer(call)).infallible(),
                    bits -> ~bits));
    scalar("shiftleft", "The bits moved to the left.")
        .alias("<<")
        .parameters("value", "distance")
        .example("1 << 4", "16")
        .named(INFIX)
        .resolvedBy(
            2,
            2,
            call -> shift(call, (bits, by) -> (int) bits << (int) by, (bits, by) -> bits << by));
    scalar("shiftright", "The bits moved to the right, keeping the sign.")
        .alias(">>")
        .parameters("value", "distance")
        .example("-16 >> 2", "-4")
        .named(INFIX)
        .resolvedBy(
            2,
            2,
            call -> shift(call, (bits, by) -> (int) bits >> (int) by, (bits, by) -> bits >> by));
    scalar("shiftrightunsigned", "The bits moved to the right, with zeros coming in.")
        .alias(">>>")
        .parameters("value", "distance")
        .example("-1 >>> 28", "15")
        .named(INFIX)
        .resolvedBy(
            2,
            2,
            call -> shift(call, (bits, by) -> (int) bits >>> (int) by, (bits, by) -> bits >>> by));
    scalar(
            "bit_count",
            "The number of set bits in an integer, taken as 64 bits wide, or in a boolean.")
        .parameters("value")
        .example("bit_count(7)", "3")
        .resolvedBy(
            1,
            1,
            call ->
                IntegerLoops.unary(
                    call.returning(
                            DataTypes.IntegerType,
                            call.kind(0) == Kind.BOOLEAN ? call.argument(0) : integer(call))
                        .infallible(),
                    bits -> Long.bitCount(bits)));
    scalar("bit_get", "The bit at a position, counted from 0 at the right.")
        .alias("getbit")
        .parameters("value", "position")
        .example("bit_get(4, 2)", "1")
        .resolvedBy(2, 2, Bitwise::bit);
  }

  private static Expression integer(Invocation call) {
    if (!call.kind(0).isIntegral() && call.kind(0) != Kind.NULL) {
      throw call.unexpectedType(0, "an integer");
    }
    return call.kind(0) == Kind.NULL ? call.argument(0, DataTypes.IntegerType) : call.argument(0);
  }

  private static Expression combine(Invocation call) {
    DataType common = TypeCoercion.wider(call.type(0), call.type(1), call.semantics().ansi());
    DataType type = common instanceof NullType ? DataTypes.IntegerType : common;
    if (type == null || !Kind.of(type).isIntegral()) {
      throw CallErrors.mismatch(
          "BINARY_OP_WRONG_TYPE",
          "The operator "
              + call.name()
              + " takes integers, not "
              + call.type(0).sql()
              + " and "
              + call.type(1).sql()
              + ".");
    }
    char symbol = call.name().charAt(0);
    return call.returning(type, Casts.all(call.arguments(), type, call.semantics()))
        .infallible()
        .fixed(
            (in, out, count) -> {
              // Bits do not care where one row ends, so any width goes eight bytes at a time.
              long bytes = (long) count * out.layout().width();
              for (long at = 0; at < bytes; at += 8) {
                long x = Memory.getLong(in[0].address() + at);
                long y = Memory.getLong(in[1].address() + at);
                Memory.putLong(
                    out.address() + at, symbol == '&' ? x & y : symbol == '|' ? x | y : x ^ y);
              }
            });
  }

  private static Expression shift(
      Invocation call, IntegerLoops.Binary ints, IntegerLoops.Binary longs) {
    boolean wide = call.kind(0) == Kind.LONG;
    DataType type = wide ? DataTypes.LongType : DataTypes.IntegerType;
    return IntegerLoops.binary(
        call.returning(type, call.argument(0, type), call.argument(1, DataTypes.IntegerType))
            .infallible(),
        wide ? longs : ints);
  }

  private static Expression bit(Invocation call) {
    Expression value = integer(call);
    int size = 8 * Layout.of(value.type()).width();
    String name = call.name();
    return IntegerLoops.binary(
        call.returning(DataTypes.ByteType, value, call.argument(1, DataTypes.IntegerType)),
        (bits, position) -> {
          if (position < 0 || position >= size) {
            throw ValueErrors.invalidParameter(
                "BIT_POSITION_RANGE",
                name,
                "the position must be from 0 to " + (size - 1) + ", not " + position);
          }
          return bits >> position & 1;
        });
  }
}
