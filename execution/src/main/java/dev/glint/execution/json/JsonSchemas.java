package dev.glint.execution.json;

import static dev.glint.sql.types.DataTypes.BooleanType;
import static dev.glint.sql.types.DataTypes.DoubleType;
import static dev.glint.sql.types.DataTypes.LongType;
import static dev.glint.sql.types.DataTypes.NullType;
import static dev.glint.sql.types.DataTypes.StringType;
import static dev.glint.sql.types.DataTypes.TimestampType;

import dev.glint.execution.json.JsonTape.Token;
import dev.glint.execution.text.DecimalText;
import dev.glint.execution.text.MissingValues;
import dev.glint.execution.text.TextOptions;
import dev.glint.execution.text.TimeFormats;
import dev.glint.jit.OutOfLine;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.StringType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.types.DecimalTypes;
import dev.glint.types.Kind;
import dev.glint.types.NumberText;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Infers types from JSON. Let it {@link #observe} values, {@link #merge} the {@link #type} with
 * those of others, and {@link #complete} the result. Fields come out ordered by name.
 */
public final class JsonSchemas {
  private static final int MAX_DIGITS = 38;

  private final boolean primitivesAsString;
  private final boolean prefersDecimal;
  private final boolean dropsUnknown;
  private final boolean automatic;
  private final DecimalText decimals;
  private final @Nullable TimeFormats timestamps;
  private final List<DataType> timestampTypes;
  private final Shape root = new Shape();

  public JsonSchemas(TextOptions options) {
    this.primitivesAsString = options.given().flag("primitivesAsString", false);
    this.prefersDecimal = options.given().flag("prefersDecimal", false);
    this.dropsUnknown = options.given().flag("dropFieldIfAllNull", false);
    this.automatic = options.automatic();
    this.decimals = new DecimalText(options);
    this.timestampTypes = options.inferredTimestamps();
    this.timestamps =
        options.given().flag("inferTimestamp", false) ? TimeFormats.forReading(options) : null;
  }

  /** Widens the {@link #type} to hold a value, in time that depends on that value alone. */
  public void observe(JsonTape tape, int value) {
    root.observe(tape, value);
  }

  /** The type that holds all values so far; VOID where nothing tells. */
  public DataType type() {
    return root.type();
  }

  /** What has been seen at one place in the documents: scalars, objects and arrays. */
  private final class Shape {
    private DataType scalars = NullType;
    private DataType latest = NullType;
    private @Nullable MemberNames names;
    private final List<Shape> members = new ArrayList<>();
    private @Nullable Shape elements;

    @OutOfLine
    void observe(JsonTape tape, int value) {
      if (scalars instanceof StringType) {
        // Text holds any value.
        return;
      }
      if (tape.is(value, Token.OBJECT)) {
        names = names == null ? new MemberNames() : names;
        for (int name = JsonTape.firstChild(value);
            name < tape.next(value);
            name = tape.nextMember(name)) {
          int number = names.add(tape, name);
          if (number == members.size()) {
            members.add(new Shape());
          }
          members.get(number).observe(tape, JsonTape.valueOf(name));
        }
      } else if (tape.is(value, Token.ARRAY)) {
        elements = elements == null ? new Shape() : elements;
        for (int at = JsonTape.firstChild(value); at < tape.next(value); at = tape.next(at)) {
          elements.observe(tape, at);
        }
      } else {
        DataType type = scalar(tape, value);
        scalars = type == latest ? scalars : merge(scalars, type);
        latest = type;
      }
    }

    DataType type() {
      DataType type =
          elements == null ? scalars : merge(scalars, new ArrayType(elements.type(), true));
      if (names == null) {
        return type;
      }
      Map<String, DataType> fields = new TreeMap<>();
      for (int number = 0; number < members.size(); number++) {
        fields.merge(names.name(number), members.get(number).type(), JsonSchemas::merge);
      }
      return merge(type, struct(fields));
    }
  }

  private DataType scalar(JsonTape tape, int value) {
    if (tape.is(value, Token.NULL)) {
      return NullType;
    } else if (tape.is(value, Token.STRING)) {
      int from = tape.from(value);
      int to = tape.to(value);
      if (from == to || (automatic && MissingValues.matches(tape.text(), from, to))) {
        return NullType;
      }
      return prefersDecimal || timestamps != null
          ? ofText(tape.string(value))
          : automatic ? QuotedNumbers.typeOf(tape.text(), from, to) : StringType;
    } else if (primitivesAsString) {
      return StringType;
    } else if (!tape.isNumber(value)) {
      return BooleanType;
    } else if (tape.isLong(value)) {
      return LongType;
    }
    return prefersDecimal || tape.is(value, Token.INTEGER)
        ? decimalOr(NumberText.parseBigDecimal(tape.string(value)), DoubleType)
        : DoubleType;
  }

  private DataType ofText(String text) {
    DataType type = prefersDecimal ? decimalOr(decimals.parse(text), StringType) : StringType;
    if (type.equals(StringType) && timestamps != null) {
      for (DataType timestamp : timestampTypes) {
        if (timestamps.parse(timestamp, text) != null) {
          return timestamp;
        }
      }
    }
    return type;
  }

  private static DataType decimalOr(@Nullable BigDecimal value, DataType otherwise) {
    if (value == null) {
      return otherwise;
    }
    int scale = Math.max(value.scale(), 0);
    long precision = Math.max((long) value.precision() - value.scale(), 0) + scale;
    return precision > MAX_DIGITS
        ? otherwise
        : new DecimalType((int) Math.max(precision, 1), scale);
  }

  /** The type that holds the values of both; STRING holds any. */
  public static DataType merge(DataType a, DataType b) {
    if (a.equals(b) || b.equals(NullType)) {
      return a;
    } else if (a.equals(NullType)) {
      return b;
    } else if (QuotedNumbers.is(a) || QuotedNumbers.is(b)) {
      return QuotedNumbers.is(a) && QuotedNumbers.is(b)
          ? QuotedNumbers.FRACTION
          : merge(QuotedNumbers.unquoted(a), QuotedNumbers.unquoted(b));
    } else if (a instanceof StructType left && b instanceof StructType right) {
      Map<String, DataType> fields = fields(left);
      right.forEach(field -> fields.merge(field.name(), field.dataType(), JsonSchemas::merge));
      return struct(fields);
    } else if (a instanceof ArrayType left && b instanceof ArrayType right) {
      return new ArrayType(merge(left.elementType(), right.elementType()), true);
    } else if (Kind.of(a).isDatetime() && Kind.of(b).isDatetime()) {
      return TimestampType;
    } else if (!Kind.of(a).isNumeric() || !Kind.of(b).isNumeric()) {
      return StringType;
    } else if (a.equals(DoubleType) || b.equals(DoubleType)) {
      return DoubleType;
    }
    DecimalType left = DecimalTypes.of(a);
    DecimalType right = DecimalTypes.of(b);
    int scale = Math.max(left.scale(), right.scale());
    int precision =
        Math.max(DecimalTypes.wholeDigits(left), DecimalTypes.wholeDigits(right)) + scale;
    return precision > MAX_DIGITS ? DoubleType : new DecimalType(precision, scale);
  }

  /** The type with STRING for VOID, and without empty structs; null if nothing is left. */
  public @Nullable DataType complete(DataType type) {
    if (type instanceof ArrayType array) {
      DataType element = complete(array.elementType());
      return element == null ? null : new ArrayType(element, true);
    } else if (type instanceof StructType struct) {
      Map<String, DataType> fields = new TreeMap<>();
      for (StructField field : struct) {
        DataType completed = complete(field.dataType());
        if (completed != null && !field.name().isEmpty()) {
          fields.put(field.name(), completed);
        }
      }
      return fields.isEmpty() ? null : struct(fields);
    } else if (QuotedNumbers.is(type)) {
      return StringType;
    }
    return !type.equals(NullType) ? type : dropsUnknown ? null : StringType;
  }

  private static Map<String, DataType> fields(StructType type) {
    Map<String, DataType> fields = new TreeMap<>();
    type.forEach(field -> fields.put(field.name(), field.dataType()));
    return fields;
  }

  private static StructType struct(Map<String, DataType> fields) {
    return new StructType(
        fields.entrySet().stream()
            .map(field -> new StructField(field.getKey(), field.getValue(), true))
            .toArray(StructField[]::new));
  }
}
