package dev.glint.functions.aggregate;

import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.SqlType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import java.util.BitSet;

/** Exact distinct counts of integers, from bitmaps that each cover one bucket of 32,768. */
public final class BitmapFunctions extends Family {
  public BitmapFunctions() {
    super("Bitmaps");
    scalar("bitmap_bucket_number", "The bucket whose bitmap holds the integer.")
        .example("bitmap_bucket_number(32769)", "2")
        .infallible()
        .of(
            SqlType.BIGINT,
            SqlType.BIGINT,
            n -> n > 0 ? 1 + (n - 1) / BitmapFold.BITS : n / BitmapFold.BITS);
    scalar("bitmap_bit_position", "The integer's position in its bucket's bitmap.")
        .example("bitmap_bit_position(32770)", "1")
        .infallible()
        .of(SqlType.BIGINT, SqlType.BIGINT, n -> (n > 0 ? n - 1 : -n) % BitmapFold.BITS);
    scalar("bitmap_count", "The number of bits that are set.")
        .example("bitmap_count(X'0F01')", "5")
        .infallible()
        .of(SqlType.BINARY, SqlType.BIGINT, bits -> (long) BitSet.valueOf(bits).cardinality());
    fold(BitmapFold.Operation.CONSTRUCT, "The bitmap of the positions.", "(7), (7), (9)", "2");
    fold(BitmapFold.Operation.OR, "The union of the bitmaps.", "(X'03'), (X'06')", "3");
    fold(BitmapFold.Operation.AND, "The intersection of the bitmaps.", "(X'03'), (X'06')", "1");
  }

  private void fold(BitmapFold.Operation operation, String description, String rows, String bits) {
    BitmapFold function = new BitmapFold(operation);
    DataType input =
        operation == BitmapFold.Operation.CONSTRUCT ? DataTypes.LongType : DataTypes.BinaryType;
    aggregate(function.name(), description)
        .example("bitmap_count(" + function.name() + "(x)) FROM VALUES " + rows + " AS t(x)", bits)
        .resolvedBy(1, 1, call -> call.aggregate(function, call.argument(0, input)));
  }
}
