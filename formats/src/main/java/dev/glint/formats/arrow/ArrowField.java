package dev.glint.formats.arrow;

import dev.glint.execution.variant.Variants;
import dev.glint.formats.file.Unreadable;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.BinaryType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.TimeType;
import dev.glint.types.Decimals;
import dev.glint.types.Micros;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.arrow.flatbuf.DateUnit;
import org.apache.arrow.flatbuf.Decimal;
import org.apache.arrow.flatbuf.DictionaryEncoding;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.FixedSizeBinary;
import org.apache.arrow.flatbuf.FixedSizeList;
import org.apache.arrow.flatbuf.FloatingPoint;
import org.apache.arrow.flatbuf.Int;
import org.apache.arrow.flatbuf.Interval;
import org.apache.arrow.flatbuf.Time;
import org.apache.arrow.flatbuf.Timestamp;
import org.apache.arrow.flatbuf.Type;
import org.apache.arrow.flatbuf.Union;
import org.apache.arrow.flatbuf.UnionMode;
import org.jspecify.annotations.Nullable;

/** A field of an Arrow schema: how its values are stored, and their SQL type. */
record ArrowField(
    String name, byte code, Stored stored, List<ArrowField> children, @Nullable Indices indices)
    implements Serializable {
  static final int DEEPEST = 250;

  /** Spark's note of a time's digits. */
  static final String PRECISION_KEY = "SPARK::time::precision";

  /** Spark's note on the metadata of a VARIANT. */
  static final String VARIANT_KEY = "variant";

  private static final long MILLIS_PER_DAY = 86_400_000;

  /**
   * The values of a field.
   *
   * @param type null if Glint has none for it
   * @param size the bytes of a value or an offset, or the elements of a list of fixed size
   * @param factor what a stored number is multiplied by, or if negative divided by
   */
  record Stored(@Nullable DataType type, int size, boolean unsigned, long factor)
      implements Serializable {
    Stored(@Nullable DataType type, int size) {
      this(type, size, false, 1);
    }
  }

  /** The integers that stand in a batch for the values of a dictionary. */
  record Indices(long dictionary, Stored stored) implements Serializable {}

  /**
   * Reads a field.
   *
   * @param budget how many more fields the metadata has room for; offsets could form a cycle
   */
  static ArrowField of(Field field, int depth, int[] budget) {
    Unreadable.unless(depth <= DEEPEST, "its fields nest deeper than the limit of " + DEEPEST);
    Unreadable.unless(budget[0]-- > 0, "it claims more fields than it holds");
    List<ArrowField> children = new ArrayList<>();
    for (int i = 0; i < field.childrenLength(); i++) {
      children.add(of(field.children(i), depth + 1, budget));
    }
    DictionaryEncoding encoding = field.dictionary();
    Indices indices = null;
    if (encoding != null) {
      Int type = encoding.indexType();
      indices =
          new Indices(
              encoding.id(), type == null ? new Stored(DataTypes.IntegerType, 4) : integer(type));
    }
    String name = Objects.requireNonNullElse(field.name(), "");
    return new ArrowField(name, field.typeType(), stored(field, children), children, indices);
  }

  /** How many buffers a batch has for this field itself, besides those of a view's data. */
  int bufferCount() {
    return switch (indices != null ? Type.Int : code) {
      case Type.Null, Type.RunEndEncoded -> 0;
      case Type.Struct_, Type.FixedSizeList -> 1;
      case Type.Binary,
          Type.Utf8,
          Type.LargeBinary,
          Type.LargeUtf8,
          Type.ListView,
          Type.LargeListView ->
          3;
      case Type.Union -> stored.size;
      default -> 2;
    };
  }

  boolean isView() {
    return indices == null && (code == Type.BinaryView || code == Type.Utf8View);
  }

  boolean usesDictionary() {
    return indices != null || children.stream().anyMatch(ArrowField::usesDictionary);
  }

  /** The field as its dictionary holds it. */
  ArrowField decoded() {
    return new ArrowField(name, code, stored, children, null);
  }

  static @Nullable StructType structOf(List<ArrowField> fields) {
    List<StructField> columns = new ArrayList<>();
    for (ArrowField field : fields) {
      if (field.stored.type == null) {
        return null;
      }
      columns.add(new StructField(field.name, field.stored.type, true));
    }
    return DataTypes.createStructType(columns);
  }

  private static Stored stored(Field field, List<ArrowField> children) {
    return switch (field.typeType()) {
      case Type.Null -> new Stored(DataTypes.NullType, 0);
      case Type.Bool -> new Stored(DataTypes.BooleanType, 0);
      case Type.Int -> integer((Int) field.type(new Int()));
      case Type.FloatingPoint -> {
        int size = 2 << unit(((FloatingPoint) field.type(new FloatingPoint())).precision(), 2);
        yield new Stored(size == 8 ? DataTypes.DoubleType : DataTypes.FloatType, size);
      }
      case Type.Decimal -> decimal((Decimal) field.type(new Decimal()));
      case Type.Utf8, Type.Utf8View -> new Stored(DataTypes.StringType, 4);
      case Type.LargeUtf8 -> new Stored(DataTypes.StringType, 8);
      case Type.Binary, Type.BinaryView -> new Stored(DataTypes.BinaryType, 4);
      case Type.LargeBinary -> new Stored(DataTypes.BinaryType, 8);
      case Type.FixedSizeBinary ->
          new Stored(
              DataTypes.BinaryType,
              size(((FixedSizeBinary) field.type(new FixedSizeBinary())).byteWidth()));
      case Type.Date, Type.Time, Type.Timestamp, Type.Duration, Type.Interval -> temporal(field);
      case Type.Struct_ ->
          new Stored(isVariant(field, children) ? DataTypes.VariantType : structOf(children), 0);
      case Type.List -> new Stored(array(children), 4);
      case Type.LargeList -> new Stored(array(children), 8);
      case Type.FixedSizeList ->
          new Stored(
              array(children), size(((FixedSizeList) field.type(new FixedSizeList())).listSize()));
      case Type.Map -> new Stored(map(children), 4);
      case Type.Union ->
          new Stored(null, ((Union) field.type(new Union())).mode() == UnionMode.Dense ? 2 : 1);
      case Type.RunEndEncoded, Type.ListView, Type.LargeListView -> new Stored(null, 0);
      default -> throw new Unreadable("a field has an unknown type");
    };
  }

  /**
   * Whether a struct is the two parts of a VARIANT, by Spark's note or by Arrow's extension type.
   */
  private static boolean isVariant(Field field, List<ArrowField> children) {
    return hasVariantParts(structOf(children))
        && (note(field, "ARROW:extension:name").equals("arrow.parquet.variant")
            || note(field.children(0), VARIANT_KEY).equals("true")
            || note(field.children(1), VARIANT_KEY).equals("true"));
  }

  /** Whether a type is a struct of the two parts of a VARIANT, in either order. */
  static boolean hasVariantParts(@Nullable DataType type) {
    return type instanceof StructType struct
        && struct.size() == 2
        && List.of(struct.fieldNames()).containsAll(List.of(Variants.PARTS.fieldNames()))
        && struct.toList().stream().allMatch(part -> part.dataType() instanceof BinaryType);
  }

  private static String note(Field field, String key) {
    for (int i = 0; i < field.customMetadataLength(); i++) {
      if (key.equals(field.customMetadata(i).key())) {
        return String.valueOf(field.customMetadata(i).value());
      }
    }
    return "";
  }

  /** An unsigned integer gets the next wider type. */
  private static Stored integer(Int type) {
    int bits = type.bitWidth();
    Unreadable.unless(
        bits >= 8 && bits <= 64 && Integer.bitCount(bits) == 1, "an integer has an odd width");
    DataType own =
        switch (type.isSigned() ? bits : 2 * bits) {
          case 8 -> DataTypes.ByteType;
          case 16 -> DataTypes.ShortType;
          case 32 -> DataTypes.IntegerType;
          case 64 -> DataTypes.LongType;
          default -> new DecimalType(20, 0);
        };
    return new Stored(own, bits / 8, !type.isSigned(), 1);
  }

  private static Stored decimal(Decimal type) {
    int bits = type.bitWidth();
    Unreadable.unless(
        bits >= 32 && bits <= 256 && Integer.bitCount(bits) == 1, "a decimal has an odd width");
    int precision = type.precision();
    boolean fits =
        precision > 0
            && precision <= DecimalType.MAX_PRECISION
            && type.scale() >= 0
            && type.scale() <= precision;
    return new Stored(fits ? new DecimalType(precision, type.scale()) : null, bits / 8);
  }

  private static Stored temporal(Field field) {
    return switch (field.typeType()) {
      case Type.Date -> {
        org.apache.arrow.flatbuf.Date date = new org.apache.arrow.flatbuf.Date();
        field.type(date);
        yield date.unit() == DateUnit.DAY
            ? new Stored(DataTypes.DateType, 4)
            : new Stored(DataTypes.DateType, 8, false, -MILLIS_PER_DAY);
      }
      case Type.Time -> {
        Time time = (Time) field.type(new Time());
        int digits = 3 * unit(time.unit(), 3);
        String noted = note(field, PRECISION_KEY);
        TimeType type = new TimeType(noted.matches("[0-9]") ? Integer.parseInt(noted) : digits);
        yield new Stored(
            type,
            time.bitWidth() == 32 ? 4 : 8,
            false,
            Decimals.powerOfTen(TimeType.MAX_PRECISION - digits));
      }
      case Type.Timestamp -> {
        Timestamp time = (Timestamp) field.type(new Timestamp());
        boolean zoned = time.timezone() != null && !time.timezone().isEmpty();
        yield inMicros(
            zoned ? DataTypes.TimestampType : DataTypes.TimestampNTZType, 8, time.unit());
      }
      case Type.Duration -> {
        org.apache.arrow.flatbuf.Duration duration = new org.apache.arrow.flatbuf.Duration();
        field.type(duration);
        yield inMicros(DataTypes.createDayTimeIntervalType(), 8, duration.unit());
      }
      default -> {
        int size = 4 << unit(((Interval) field.type(new Interval())).unit(), 2);
        yield new Stored(
            size == 4 ? DataTypes.createYearMonthIntervalType() : DataTypes.CalendarIntervalType,
            size);
      }
    };
  }

  private static Stored inMicros(DataType type, int size, int unit) {
    long[] factors = {Micros.SECOND, Micros.MILLISECOND, 1, -1000};
    return new Stored(type, size, false, factors[unit(unit, 3)]);
  }

  private static @Nullable DataType array(List<ArrowField> children) {
    Unreadable.unless(children.size() == 1, "a list does not have one element type");
    DataType element = children.get(0).stored.type;
    return element == null ? null : new ArrayType(element, true);
  }

  private static @Nullable DataType map(List<ArrowField> children) {
    return array(children) instanceof ArrayType array
            && array.elementType() instanceof StructType entry
            && entry.size() == 2
        ? new MapType(entry.apply(0).dataType(), entry.apply(1).dataType(), true)
        : null;
  }

  private static int unit(int code, int greatest) {
    Unreadable.unless(code >= 0 && code <= greatest, "a type has an unknown unit");
    return code;
  }

  private static int size(int claimed) {
    Unreadable.unless(claimed >= 0, "a type has a negative size");
    return claimed;
  }
}
