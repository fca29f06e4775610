package dev.glint.execution.xml;

import dev.glint.error.CallErrors;
import dev.glint.execution.field.TextValues;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.text.DecimalText;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructType;
import dev.glint.types.Kind;
import dev.glint.types.MapValue;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads XML records as structs, or as VARIANT values. An instance belongs to one thread. */
public final class XmlReader {
  /**
   * What was read of a record.
   *
   * @param value boxed; of a malformed record, the fields that came before the fault
   * @param problem null if the record is sound; otherwise it goes on from "The record"
   */
  public record Result(@Nullable Object value, @Nullable String problem) {}

  private final DataType schema;
  private final XmlOptions options;
  private final XmlParser parser;
  private final TextValues values;
  private final DecimalText decimals;
  private final XmlVariants variants;
  private final String wildcardName;
  private final int corruptField;
  private final int variantField;
  private final IdentityHashMap<StructType, FieldPositions> positions = new IdentityHashMap<>();

  public XmlReader(DataType schema, XmlOptions options, Arena arena) {
    this.schema = schema;
    this.options = options;
    this.parser = new XmlParser(options);
    this.values = new TextValues(options.text(), false);
    this.decimals = new DecimalText(options.text());
    this.variants = new XmlVariants(options, arena);
    this.wildcardName = options.wildcard();
    this.corruptField = options.text().corruptField(schema);
    this.variantField =
        schema instanceof StructType struct && options.text().variantColumn() != null
            ? struct.getFieldIndex(options.text().variantColumn()).orElse(-1)
            : -1;
  }

  public Result read(String record) {
    @Nullable Object[] row = new Object[schema instanceof StructType struct ? struct.size() : 0];
    try {
      XmlNode root = parser.parse(record);
      if (!(schema instanceof StructType struct)) {
        return new Result(variants.read(root), null);
      } else if (variantField >= 0) {
        row[variantField] = variants.read(root);
      } else {
        fill(row, struct, root);
      }
      return new Result(Arrays.asList(row), null);
    } catch (MalformedXmlException e) {
      return malformed(row, record, e.problem());
    }
  }

  /** The result for a record that the caller knows to be malformed. */
  public Result reject(String record, String problem) {
    return malformed(new Object[((StructType) schema).size()], record, problem);
  }

  private Result malformed(@Nullable Object[] row, String record, String problem) {
    if (corruptField >= 0) {
      row[corruptField] = record;
    }
    return new Result(schema instanceof StructType ? Arrays.asList(row) : null, problem);
  }

  private void fill(@Nullable Object[] row, StructType type, XmlNode element)
      throws MalformedXmlException {
    FieldPositions fields = positions.get(type);
    if (fields == null) {
      fields = new FieldPositions(type, options);
      positions.put(type, fields);
    }
    int wildcard = fields.of(wildcardName);
    boolean takesOthers =
        wildcard >= 0 && Kind.of(itemType(type.apply(wildcard).dataType())) == Kind.STRING;
    for (XmlNode member : element.members()) {
      int field = fields.of(member.name());
      if (field < 0 && takesOthers && member.role() == XmlNode.Role.ELEMENT) {
        field = wildcard;
      }
      if (field >= 0 && !member.isSpace()) {
        DataType wanted = type.apply(field).dataType();
        set(row, field, wanted, value(member, itemType(wanted)));
      }
    }
  }

  private static DataType itemType(DataType type) {
    return type instanceof ArrayType array ? array.elementType() : type;
  }

  /** An array collects the members of its name; any other field takes the last. */
  @SuppressWarnings("unchecked")
  private static void set(
      @Nullable Object[] row, int field, DataType type, @Nullable Object value) {
    if (type instanceof ArrayType) {
      List<@Nullable Object> items =
          row[field] instanceof List<?> list ? (List<@Nullable Object>) list : new ArrayList<>();
      items.add(value);
      row[field] = items;
    } else {
      row[field] = value;
    }
  }

  private @Nullable Object value(XmlNode node, DataType type) throws MalformedXmlException {
    Kind kind = Kind.of(type);
    if (kind == Kind.VARIANT) {
      return variants.read(node);
    } else if (kind.isNested() && node.role() == XmlNode.Role.ELEMENT) {
      return nested(node, type);
    }
    String text = options.value(node.content(options.attributePrefix()));
    if (text == null || kind == Kind.STRING) {
      return text;
    } else if (text.isBlank() || kind == Kind.NULL) {
      return null;
    }
    Object value = node.has(XmlNode.Role.ELEMENT) ? null : scalar(text, type, kind);
    if (value == null) {
      throw new MalformedXmlException(
          "has a value of `" + node.name() + "` that is no " + type.sql(), null);
    }
    return value;
  }

  private @Nullable Object nested(XmlNode element, DataType type) throws MalformedXmlException {
    if (type instanceof StructType struct) {
      @Nullable Object[] row = new Object[struct.size()];
      fill(row, struct, element);
      return Arrays.asList(row);
    } else if (element.isPlain()) {
      return null;
    }
    Map<@Nullable Object, @Nullable Object> entries = new LinkedHashMap<>();
    for (XmlNode member : element.members()) {
      if (member.isSpace()) {
        continue;
      }
      if (type instanceof MapType map) {
        entries.put(member.name(), value(member, map.valueType()));
      } else if (member.role() != XmlNode.Role.ATTRIBUTE) {
        entries.put(entries.size(), value(member, itemType(type)));
      }
    }
    List<@Nullable Object> items = new ArrayList<>(entries.values());
    return type instanceof MapType ? new MapValue(new ArrayList<>(entries.keySet()), items) : items;
  }

  private @Nullable Object scalar(String text, DataType type, Kind kind) {
    if (kind == Kind.BOOLEAN && (text.equals("0") || text.equals("1"))) {
      return text.equals("1");
    }
    Object value = kind == Kind.BINARY ? bytes(text) : values.parse(text, type);
    if (value == null && (kind == Kind.FLOAT || kind == Kind.DOUBLE)) {
      // It may have groups of thousands.
      BigDecimal exact = decimals.parse(text);
      return exact == null ? null : values.parse(exact.toString(), type);
    }
    return value;
  }

  /** Bytes are written as in {@code [61 62]}. */
  private static byte @Nullable [] bytes(String text) {
    try {
      return text.startsWith("[") && text.endsWith("]")
          ? HexFormat.ofDelimiter(" ").parseHex(text, 1, text.length() - 1)
          : null;
    } catch (IllegalArgumentException malformed) {
      return null;
    }
  }

  /** Fails unless XML can be read as the type. */
  public static void checkReadable(DataType type) {
    if (type instanceof StructType struct) {
      struct.forEach(field -> checkReadable(field.dataType()));
    } else if (type instanceof ArrayType array) {
      checkReadable(array.elementType());
    } else if (type instanceof MapType map) {
      if (Kind.of(map.keyType()) != Kind.STRING) {
        throw CallErrors.mismatch(
            "INVALID_XML_MAP_KEY_TYPE",
            "The keys of a map in XML are strings, unlike those in " + type.sql() + ".");
      }
      checkReadable(map.valueType());
    }
  }
}
