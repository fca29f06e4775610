package dev.glint.execution.variant;

import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Layout;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.Slice;
import dev.glint.execution.vector.StructVector;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructType;
import dev.glint.types.Kind;
import dev.glint.types.TimesOfDay;
import java.util.Arrays;

/** Appends the values of one SQL type to a VARIANT. An encoder belongs to one thread. */
@FunctionalInterface
public interface VariantEncoder {
  /** Appends a row that is not NULL. */
  void appendValue(FlatVector values, int row, VariantBuilder out);

  /** Appends any row; SQL's NULL becomes the VARIANT's own. */
  default void append(Vector values, int row, VariantBuilder out) {
    if (values.isNull(row)) {
      out.appendNull();
    } else {
      appendValue(values.base(), values.index(row), out);
    }
  }

  /** The encoder of a type that {@link CastRules#fitsVariant fits}. */
  static VariantEncoder of(DataType type) {
    Slice slice = new Slice();
    Kind kind = Kind.of(type);
    return switch (kind) {
      case NULL -> (values, row, out) -> out.appendNull();
      case BOOLEAN -> (values, row, out) -> out.appendBoolean(values.getBoolean(row));
      case BYTE, SHORT, INT, LONG ->
          (values, row, out) -> out.appendLong(((FixedVector) values).getInteger(row));
      case FLOAT ->
          (values, row, out) ->
              out.append(VariantPrimitive.FLOAT, Float.floatToIntBits(values.getFloat(row)));
      case DOUBLE -> (values, row, out) -> out.appendDouble(values.getDouble(row));
      case DECIMAL -> decimals((DecimalType) type);
      case STRING -> (values, row, out) -> out.appendString(values.getSlice(row, slice));
      case BINARY -> (values, row, out) -> out.appendBinary(values.getSlice(row, slice));
      case DATE -> integers(VariantPrimitive.DATE);
      case TIMESTAMP -> integers(VariantPrimitive.TIMESTAMP);
      case TIMESTAMP_NTZ -> integers(VariantPrimitive.TIMESTAMP_NTZ);
      case TIME ->
          (values, row, out) ->
              out.append(VariantPrimitive.TIME, values.getLong(row) / TimesOfDay.MICROSECOND);
      case VARIANT -> {
        Variant cursor = new Variant();
        yield (values, row, out) -> out.append(cursor.open(values, row));
      }
      case ARRAY -> arrays(of(((ArrayType) type).elementType()));
      case MAP -> maps(of(((MapType) type).valueType()), slice);
      case STRUCT -> structs((StructType) type);
      default -> throw kind.unexpected();
    };
  }

  /** The encoder of integers that are stored as they are. */
  static VariantEncoder integers(VariantPrimitive type) {
    return (values, row, out) -> out.append(type, ((FixedVector) values).getInteger(row));
  }

  private static VariantEncoder decimals(DecimalType type) {
    int scale = type.scale();
    return Layout.of(type) == Layout.INT64
        ? (values, row, out) ->
            out.appendDecimal(values.getLong(row) >> 63, values.getLong(row), scale)
        : (values, row, out) ->
            out.appendDecimal(
                ((FixedVector) values).getHigh(row), ((FixedVector) values).getLow(row), scale);
  }

  static VariantEncoder arrays(VariantEncoder element) {
    return (values, row, out) -> {
      ListVector lists = (ListVector) values;
      out.begin();
      for (int i = lists.start(row); i < lists.start(row + 1); i++) {
        element.append(lists.elements(), i, out);
      }
      out.end(VariantTag.ARRAY);
    };
  }

  private static VariantEncoder maps(VariantEncoder value, Slice key) {
    return (values, row, out) -> {
      ListVector maps = (ListVector) values;
      StructVector entries = (StructVector) maps.elements();
      out.begin();
      for (int i = maps.start(row); i < maps.start(row + 1); i++) {
        out.key(entries.field(0).getSlice(i, key));
        value.append(entries.field(1), i, out);
      }
      out.end(VariantTag.OBJECT);
    };
  }

  private static VariantEncoder structs(StructType type) {
    VariantKey[] keys = new VariantKey[type.size()];
    VariantEncoder[] fields = new VariantEncoder[keys.length];
    Arrays.setAll(keys, i -> new VariantKey(type.apply(i).name()));
    Arrays.setAll(fields, i -> of(type.apply(i).dataType()));
    return (values, row, out) -> {
      out.begin();
      for (int i = 0; i < fields.length; i++) {
        out.key(keys[i]);
        fields[i].append(((StructVector) values).field(i), row, out);
      }
      out.end(VariantTag.OBJECT);
    };
  }
}
