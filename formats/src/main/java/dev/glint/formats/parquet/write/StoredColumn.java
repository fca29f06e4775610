package dev.glint.formats.parquet.write;

import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Layout;
import dev.glint.formats.parquet.encoding.Sink;
import dev.glint.formats.parquet.metadata.PhysicalType;
import dev.glint.sql.types.DataType;
import dev.glint.types.Micros;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.apache.parquet.format.Type;

/**
 * A column of values in a file.
 *
 * @param width the bytes of a stored number or decimal; 0 for booleans and strings
 * @param defined the definition level of a value that is not NULL
 * @param repetition the number of lists around it
 */
record StoredColumn(
    List<String> path, DataType type, Type physical, int width, int defined, int repetition) {

  /** Appends values, none of them NULL, in the plain encoding. */
  void encode(FlatVector values, Sink out) {
    int count = values.size();
    if (count == 0) {
      return;
    }
    if (values instanceof BytesVector bytes) {
      long to = out.extend(4L * count + bytes.dataLength());
      for (int row = 0; row < count; row++) {
        int length = bytes.length(row);
        Memory.putInt(to, length);
        Memory.copyPadded(bytes.address(row), to + 4, length);
        to += 4L + length;
      }
      return;
    }
    FixedVector fixed = (FixedVector) values;
    if (physical == Type.BOOLEAN) {
      encodeBits(fixed, out);
    } else if (physical != Type.FIXED_LEN_BYTE_ARRAY && fixed.layout().width() == width) {
      out.write(fixed.address(), (long) count * width);
    } else {
      long to = out.extend((long) count * width);
      for (int row = 0; row < count; row++) {
        put(fixed, row, to + (long) row * width);
      }
    }
  }

  /** One value as statistics hold it. */
  byte[] bound(FlatVector values, int row) {
    if (values instanceof BytesVector bytes) {
      return bytes.getBytes(row);
    }
    FixedVector fixed = (FixedVector) values;
    ByteBuffer bytes = ByteBuffer.allocate(16);
    if (physical == Type.FIXED_LEN_BYTE_ARRAY) {
      boolean wide = fixed.layout() == Layout.INT128;
      bytes.putLong(wide ? fixed.getHigh(row) : 0);
      bytes.putLong(wide ? fixed.getLow(row) : fixed.getLong(row));
      return Arrays.copyOfRange(bytes.array(), 16 - width, 16);
    }
    bytes.order(ByteOrder.LITTLE_ENDIAN).putLong(fixed.getInteger(row));
    return Arrays.copyOf(bytes.array(), Math.max(width, 1));
  }

  private void put(FixedVector values, int row, long to) {
    if (physical == Type.INT32) {
      Memory.putInt(to, (int) values.getInteger(row));
    } else if (physical == Type.INT96) {
      long micros = values.getLong(row);
      long day = Math.floorDiv(micros, Micros.DAY) + PhysicalType.JULIAN_DAY_OF_EPOCH;
      Memory.putLong(to, Math.floorMod(micros, Micros.DAY) * 1000);
      Memory.putInt(to + 8, (int) day);
    } else if (values.layout() == Layout.INT64) {
      // The next value overwrites what is too much.
      Memory.putLong(to, Long.reverseBytes(values.getLong(row) << 8 * (8 - width)));
    } else {
      Memory.putLong(to, Long.reverseBytes(values.getHigh(row) << 8 * (16 - width)));
      Memory.putLong(to + width - 8, Long.reverseBytes(values.getLow(row)));
    }
  }

  private static void encodeBits(FixedVector values, Sink out) {
    for (int start = 0; start < values.size(); start += 8) {
      long bytes = Memory.getLong(values.address() + start) & 0x0101010101010101L;
      int count = Math.min(8, values.size() - start);
      out.writeNumber(bytes * 0x0102040810204080L >>> 56 & (1 << count) - 1, 1);
    }
  }
}
