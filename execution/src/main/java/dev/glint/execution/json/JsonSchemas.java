package dev.glint.execution.json;

import static dev.glint.sql.types.DataTypes.BooleanType;
import static dev.glint.sql.types.DataTypes.DoubleType;
import static dev.glint.sql.types.DataTypes.LongType;
import static dev.glint.sql.types.DataTypes.NullType;
import static dev.glint.sql.types.DataTypes.StringType;
import static dev.glint.sql.types.DataTypes.TimestampType;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.glint.execution.text.DecimalText;
import dev.glint.execution.text.MissingValues;
import dev.glint.execution.text.TextOptions;
import dev.glint.execution.text.TimeFormats;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.types.DecimalTypes;
import dev.glint.types.Kind;
import dev.glint.types.NumberText;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Infers types from JSON. Take the type {@link #of} each value, {@link #merge} them, and {@link
 * #complete} the result. Fields come out ordered by name.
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

  /** Whether a scalar's type depends only on its {@link FlatObjects.Token}. */
  public boolean goesByTokens() {
    return !prefersDecimal && timestamps == null;
  }

  /** Consumes the value at the parser's token, and gives its type; VOID where nothing tells. */
  public DataType of(JsonParser parser) throws IOException {
    return widen(NullType, parser);
  }

  /**
   * {@code merge(known, of(parser))}, which is {@code known} itself, and costs no allocation, if
   * that holds the value already.
   */
  public DataType widen(DataType known, JsonParser parser) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      return known instanceof StructType struct
          ? widenStruct(struct, parser)
          : merge(known, widenStruct(new StructType(), parser));
    } else if (token != JsonToken.START_ARRAY) {
      // Text holds any scalar.
      return token == null || known.equals(StringType)
          ? known
          : merge(known, scalar(parser, token));
    }
    DataType before = known instanceof ArrayType array ? array.elementType() : NullType;
    DataType element = before;
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      element = widen(element, parser);
    }
    if (known instanceof ArrayType) {
      return element == before ? known : new ArrayType(element, true);
    }
    return merge(known, new ArrayType(element, true));
  }

  private StructType widenStruct(StructType known, JsonParser parser) throws IOException {
    Map<String, DataType> changes = null;
    for (String name; (name = parser.nextFieldName()) != null; ) {
      parser.nextToken();
      DataType before =
          changes != null && changes.containsKey(name) ? changes.get(name) : fieldType(known, name);
      DataType after = widen(before == null ? NullType : before, parser);
      if (after != before) {
        changes = changes == null ? new HashMap<>() : changes;
        changes.put(name, after);
      }
    }
    if (changes == null) {
      return known;
    }
    Map<String, DataType> fields = fields(known);
    fields.putAll(changes);
    return struct(fields);
  }

  private static @Nullable DataType fieldType(StructType sorted, String name) {
    for (int low = 0, high = sorted.size() - 1; low <= high; ) {
      int middle = (low + high) >>> 1;
      int order = sorted.apply(middle).name().compareTo(name);
      if (order == 0) {
        return sorted.apply(middle).dataType();
      } else if (order < 0) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return null;
  }

  private DataType scalar(JsonParser parser, JsonToken token) throws IOException {
    if (token == JsonToken.VALUE_NULL) {
      return NullType;
    } else if (token == JsonToken.VALUE_STRING) {
      if (parser.getTextLength() == 0 || (automatic && MissingValues.matches(parser.getText()))) {
        return NullType;
      }
      return prefersDecimal || timestamps != null
          ? ofText(parser.getText())
          : automatic ? QuotedNumbers.typeOf(parser.getText()) : StringType;
    } else if (primitivesAsString) {
      return StringType;
    } else if (token.isBoolean()) {
      return BooleanType;
    } else if (token == JsonToken.VALUE_NUMBER_FLOAT) {
      return prefersDecimal
          ? decimalOr(NumberText.parseBigDecimal(parser.getText()), DoubleType)
          : DoubleType;
    }
    return parser.getNumberType() == JsonParser.NumberType.BIG_INTEGER
        ? decimalOr(NumberText.parseBigDecimal(parser.getText()), DoubleType)
        : LongType;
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
