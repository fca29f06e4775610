package dev.glint.execution.xml;

import static dev.glint.sql.types.DataTypes.DoubleType;
import static dev.glint.sql.types.DataTypes.LongType;
import static dev.glint.sql.types.DataTypes.NullType;
import static dev.glint.sql.types.DataTypes.StringType;

import dev.glint.execution.field.TextValues;
import dev.glint.execution.json.JsonSchemas;
import dev.glint.execution.text.TextOptions;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.StructType;
import dev.glint.types.NumberText;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the type that holds every record that it is shown. An instance belongs to one thread. */
public final class XmlSchemas {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(?:[0-9]++\\.?[0-9]*+|\\.[0-9]++)(?:[eE][+-]?[0-9]++)?");

  private final XmlOptions options;
  private final XmlParser parser;
  private final TextValues values;
  private final boolean infersTypes;
  private final boolean prefersDecimal;
  private final IdentityHashMap<StructType, FieldPositions> positions = new IdentityHashMap<>();
  private DataType known = new StructType();

  public XmlSchemas(XmlOptions options) {
    this.options = options;
    this.parser = new XmlParser(options);
    this.values = new TextValues(options.text(), false);
    this.infersTypes = options.text().given().flag("inferSchema", true);
    this.prefersDecimal = options.text().given().flag("prefersDecimal", false);
  }

  /** Widens the known type by a record, or says what is wrong with it, going on from "It". */
  public @Nullable String observe(String record) {
    try {
      XmlNode root = parser.parse(record);
      if (!(known instanceof StructType type && holds(type, root))) {
        add(struct(root, known));
      }
      return null;
    } catch (MalformedXmlException e) {
      observeMalformed();
      return e.problem();
    }
  }

  /** Adds the column for malformed records, if the mode keeps them. */
  public void observeMalformed() {
    if (options.text().mode() == TextOptions.Mode.PERMISSIVE) {
      add(new StructType().add(options.text().corruptColumn(), StringType));
    }
  }

  /** Widens the known type by what another instance {@link #known knows}. */
  public void add(DataType type) {
    DataType wider = merge(known, type);
    if (!wider.equals(known)) {
      known = wider;
      positions.clear();
    }
  }

  public DataType known() {
    return known;
  }

  /** The known type, with STRING for VOID and without empty structs. */
  public StructType schema() {
    return new JsonSchemas(options.text()).complete(known) instanceof StructType struct
        ? struct
        : new StructType();
  }

  /** Whether an element surely leaves a type as it is, which most do. */
  private boolean holds(StructType type, XmlNode element) {
    FieldPositions fields =
        positions.computeIfAbsent(type, added -> new FieldPositions(added, options));
    BitSet seen = new BitSet();
    for (XmlNode member : element.members()) {
      if (member.isSpace()) {
        continue;
      }
      int field = fields.of(member.name());
      DataType item = field < 0 ? null : type.apply(field).dataType();
      if (item instanceof ArrayType array) {
        item = array.elementType();
      } else if (item == null || seen.get(field)) {
        return false;
      }
      seen.set(field);
      if (!(member.isPlain()
          ? holds(item, type(member, item))
          : item instanceof StructType struct && holds(struct, member))) {
        return false;
      }
    }
    return true;
  }

  private boolean holds(DataType type, DataType scalar) {
    return scalar.equals(NullType)
        || (!(type instanceof StructType) && merge(type, scalar).equals(type));
  }

  /** {@code before} is the type so far: what is text already need not be tried as anything else. */
  private DataType type(XmlNode node, DataType before) {
    DataType item = before instanceof ArrayType array ? array.elementType() : before;
    if (!node.isPlain()) {
      return struct(node, item);
    }
    return item.equals(StringType)
        ? StringType
        : scalar(options.value(node.content(options.attributePrefix())));
  }

  private DataType struct(XmlNode element, DataType before) {
    Map<String, DataType> earlier = before instanceof StructType seen ? fields(seen) : Map.of();
    Map<String, DataType> fields = new TreeMap<>(options.names());
    for (XmlNode member : element.members()) {
      if (!member.isSpace()) {
        fields.merge(
            member.name(),
            type(member, earlier.getOrDefault(member.name(), NullType)),
            (first, next) -> merge(first, new ArrayType(next, true)));
      }
    }
    return struct(fields);
  }

  private DataType scalar(@Nullable String text) {
    if (!infersTypes) {
      return StringType;
    } else if (text == null || text.isBlank()) {
      return NullType;
    } else if (values.parse(text, LongType) != null) {
      return LongType;
    } else if (!NUMBER.matcher(text).matches()) {
      return values.inferNonNumeric(text);
    }
    BigDecimal exact = prefersDecimal ? NumberText.parseBigDecimal(text) : null;
    int digits = exact == null ? 0 : Math.max(exact.precision(), exact.scale());
    return exact != null && exact.scale() >= 0 && digits <= DecimalType.MAX_PRECISION
        ? new DecimalType(digits, exact.scale())
        : DoubleType;
  }

  private DataType merge(DataType a, DataType b) {
    if (a.equals(b)) {
      return a;
    } else if (a instanceof ArrayType || b instanceof ArrayType) {
      return new ArrayType(
          merge(
              a instanceof ArrayType left ? left.elementType() : a,
              b instanceof ArrayType right ? right.elementType() : b),
          true);
    } else if (a instanceof StructType left) {
      Map<String, DataType> fields = fields(left);
      if (b instanceof StructType right) {
        right.forEach(field -> fields.merge(field.name(), field.dataType(), this::merge));
      } else if (fields.computeIfPresent(options.valueTag(), (tag, type) -> merge(type, b)) == null
          && !b.equals(NullType)) {
        return StringType;
      }
      return struct(fields);
    }
    return b instanceof StructType ? merge(b, a) : JsonSchemas.merge(a, b);
  }

  private Map<String, DataType> fields(StructType type) {
    Map<String, DataType> fields = new TreeMap<>(options.names());
    type.forEach(field -> fields.put(field.name(), field.dataType()));
    return fields;
  }

  private static StructType struct(Map<String, DataType> fields) {
    return DataTypes.createStructType(
        fields.entrySet().stream()
            .map(field -> DataTypes.createStructField(field.getKey(), field.getValue(), true))
            .toList());
  }
}
