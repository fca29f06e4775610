package dev.glint.orc;

import dev.glint.error.FileErrors;
import dev.glint.error.OrcErrors;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Layout;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.types.Kind;
import dev.glint.types.Micros;
import java.math.BigDecimal;
import java.util.TimeZone;
import org.apache.hadoop.hive.common.type.HiveDecimal;
import org.apache.hadoop.hive.ql.exec.vector.BytesColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.ColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.DateColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.DecimalColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.DoubleColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.ListColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.LongColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.MapColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.MultiValuedColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.StructColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.TimestampColumnVector;
import org.apache.orc.TypeDescription;
import org.jspecify.annotations.Nullable;

/** Glint's types and vectors as those that ORC's library writes. */
final class HiveVectors {
  /** The instants from this one to the last before 1970 would be read a second late. */
  private static final long FIRST_AMBIGUOUS = -999_000;

  private final TimeZone zone = TimeZone.getDefault();

  /** The ORC type that Spark writes for a column. */
  static TypeDescription describe(DataType type, String column) {
    return switch (Kind.of(type)) {
      case BOOLEAN -> TypeDescription.createBoolean();
      case BYTE -> TypeDescription.createByte();
      case SHORT -> TypeDescription.createShort();
      case INT -> TypeDescription.createInt();
      case LONG -> TypeDescription.createLong();
      case FLOAT -> TypeDescription.createFloat();
      case DOUBLE -> TypeDescription.createDouble();
      case STRING -> TypeDescription.createString();
      case BINARY -> TypeDescription.createBinary();
      case DATE -> TypeDescription.createDate();
      case TIMESTAMP -> TypeDescription.createTimestamp();
      case YEAR_MONTH_INTERVAL ->
          TypeDescription.createInt().setAttribute(OrcType.TYPE_ATTRIBUTE, type.simpleString());
      case TIME, TIMESTAMP_NTZ, DAY_TIME_INTERVAL ->
          TypeDescription.createLong().setAttribute(OrcType.TYPE_ATTRIBUTE, type.simpleString());
      case DECIMAL ->
          TypeDescription.createDecimal()
              .withScale(((DecimalType) type).scale())
              .withPrecision(((DecimalType) type).precision());
      case ARRAY -> TypeDescription.createList(describe(((ArrayType) type).elementType(), column));
      case MAP ->
          TypeDescription.createMap(
              describe(((MapType) type).keyType(), column),
              describe(((MapType) type).valueType(), column));
      case STRUCT -> {
        TypeDescription struct = TypeDescription.createStruct();
        for (StructField field : (StructType) type) {
          struct.addField(
              field.name(), describe(field.dataType(), column.isEmpty() ? field.name() : column));
        }
        if (struct.getChildren().isEmpty()) {
          throw FileErrors.unsupportedType("ORC", column, type.sql());
        }
        yield struct;
      }
      default -> throw FileErrors.unsupportedType("ORC", column, type.sql());
    };
  }

  /** Copies all rows; {@code absent} marks those whose struct is NULL, and which hold anything. */
  void fill(ColumnVector to, FlatVector from, boolean @Nullable [] absent, String column) {
    int size = from.size();
    to.reset();
    to.ensureSize(size, false);
    if (absent != null || from.mayHaveNulls()) {
      to.noNulls = false;
      for (int row = 0; row < size; row++) {
        to.isNull[row] = from.isNull(row) || absent != null && absent[row];
      }
    }
    if (from instanceof FixedVector values) {
      fillFixed(to, values, column);
    } else if (from instanceof BytesVector values) {
      byte[] bytes = new byte[values.dataLength()];
      Memory.copy(values.dataAddress(), bytes, 0, bytes.length);
      for (int row = 0; row < size; row++) {
        ((BytesColumnVector) to)
            .setRef(
                row, bytes, (int) (values.address(row) - values.dataAddress()), values.length(row));
      }
    } else if (from instanceof StructVector structs) {
      for (int i = 0; i < structs.fieldCount(); i++) {
        fill(
            ((StructColumnVector) to).fields[i],
            structs.field(i),
            to.noNulls ? null : to.isNull,
            column);
      }
    } else {
      fillLists((MultiValuedColumnVector) to, (ListVector) from, column);
    }
  }

  private void fillLists(MultiValuedColumnVector to, ListVector from, String column) {
    for (int row = 0; row < from.size(); row++) {
      to.offsets[row] = from.start(row);
      to.lengths[row] = from.length(row);
    }
    to.childCount = from.elements().size();
    if (to instanceof MapColumnVector maps) {
      fill(maps.keys, ((StructVector) from.elements()).field(0), null, column);
      fill(maps.values, ((StructVector) from.elements()).field(1), null, column);
    } else {
      fill(((ListColumnVector) to).child, from.elements(), null, column);
    }
  }

  private void fillFixed(ColumnVector to, FixedVector from, String column) {
    if (to instanceof LongColumnVector integers) {
      from.copyIntegers(integers.vector);
      if (to instanceof DateColumnVector dates) {
        dates.setUsingProlepticCalendar(true);
      }
    } else if (to instanceof DoubleColumnVector reals) {
      for (int row = 0; row < from.size(); row++) {
        reals.vector[row] =
            from.layout() == Layout.FLOAT32 ? from.getFloat(row) : from.getDouble(row);
      }
    } else if (to instanceof DecimalColumnVector decimals) {
      for (int row = 0; row < from.size(); row++) {
        if (!to.isNull[row]) {
          decimals.vector[row].set(HiveDecimal.create((BigDecimal) from.get(row)));
        }
      }
    } else {
      fillTimestamps((TimestampColumnVector) to, from, column);
    }
  }

  private void fillTimestamps(TimestampColumnVector to, FixedVector from, String column) {
    to.setUsingProlepticCalendar(true);
    for (int row = 0; row < from.size(); row++) {
      long micros = to.isNull[row] ? 0 : OrcTimestamps.stored(from.getLong(row), zone);
      if (micros >= FIRST_AMBIGUOUS && micros < 0) {
        throw OrcErrors.lastSecondOf1969(column);
      }
      to.time[row] = Math.floorDiv(micros, 1000);
      to.nanos[row] = (int) Math.floorMod(micros, Micros.SECOND) * 1000;
    }
  }
}
