package dev.glint.orc;

import dev.glint.error.OrcErrors;
import dev.glint.error.SqlError;
import dev.glint.formats.file.Unreadable;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.CharType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.VarcharType;
import dev.glint.types.Kind;
import dev.glint.types.ddl.DdlParser;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A node of a file's tree of types, each of which is a column.
 *
 * @param id its place in the tree, in pre-order
 * @param size the precision of a decimal, or the length of a char or varchar
 * @param noted the SQL type that Spark noted, or an empty string
 * @param fieldId the id that Iceberg noted, or -1
 */
record OrcType(
    int id,
    Category category,
    List<OrcType> children,
    List<String> names,
    int size,
    int scale,
    String noted,
    int fieldId)
    implements Serializable {
  static final String TYPE_ATTRIBUTE = "spark.sql.catalyst.type";

  private static final int MAX_DEPTH = 200;
  private static final String DAMAGED = "its types are damaged";

  /** The kinds of type, in the order of the format's codes. */
  enum Category {
    BOOLEAN,
    BYTE,
    SHORT,
    INT,
    LONG,
    FLOAT,
    DOUBLE,
    STRING,
    BINARY,
    TIMESTAMP,
    LIST,
    MAP,
    STRUCT,
    UNION,
    DECIMAL,
    DATE,
    VARCHAR,
    CHAR,
    TIMESTAMP_INSTANT,
    GEOMETRY,
    GEOGRAPHY
  }

  /** The tree that a footer lists. */
  static OrcType root(List<ProtobufReader> types) {
    OrcType root = read(types, 0, 0);
    Unreadable.unless(root.category == Category.STRUCT, "its rows are not structs");
    return root;
  }

  private static OrcType read(List<ProtobufReader> types, int id, int depth) {
    Unreadable.unless(id < types.size(), DAMAGED);
    Unreadable.unless(depth <= MAX_DEPTH, "its types are nested more than 200 deep");
    Category category = Category.BOOLEAN;
    List<Long> subtypes = new ArrayList<>();
    List<String> names = new ArrayList<>();
    int length = 0;
    int precision = 0;
    int scale = 0;
    Map<String, String> attributes = new HashMap<>();
    for (ProtobufReader in = types.get(id); in.next(); ) {
      switch (in.field()) {
        case 1 -> category = Category.values()[in.number(Category.values().length - 1)];
        case 2 -> in.addNumbers(subtypes);
        case 3 -> names.add(in.text());
        case 4 -> length = in.number(Integer.MAX_VALUE);
        case 5 -> precision = in.number(DecimalType.MAX_PRECISION);
        case 6 -> scale = in.number(DecimalType.MAX_PRECISION);
        case 7 -> addAttribute(in.message(), attributes);
        default -> {}
      }
    }
    List<OrcType> children = new ArrayList<>();
    for (long subtype : subtypes) {
      int next = children.isEmpty() ? id + 1 : children.get(children.size() - 1).lastId() + 1;
      Unreadable.unless(subtype == next, DAMAGED);
      children.add(read(types, next, depth + 1));
    }
    Unreadable.unless(children.size() == arity(category, names.size(), children.size()), DAMAGED);
    String noted = attributes.getOrDefault(TYPE_ATTRIBUTE, "");
    String number = attributes.getOrDefault("iceberg.id", "");
    int fieldId = number.matches("\\d{1,10}") ? (int) Long.parseLong(number) : -1;
    if (category != Category.DECIMAL) {
      return new OrcType(id, category, children, names, length, 0, noted, fieldId);
    } else if (precision == 0) {
      // Hive 0.11 had no precision.
      return new OrcType(
          id, category, children, names, DecimalType.MAX_PRECISION, 10, noted, fieldId);
    }
    Unreadable.unless(scale <= precision, DAMAGED);
    return new OrcType(id, category, children, names, precision, scale, noted, fieldId);
  }

  private static int arity(Category category, int names, int children) {
    return switch (category) {
      case LIST -> 1;
      case MAP -> 2;
      case STRUCT -> names;
      case UNION -> children;
      default -> 0;
    };
  }

  private static void addAttribute(ProtobufReader in, Map<String, String> attributes) {
    String key = "";
    String value = "";
    while (in.next()) {
      if (in.field() == 1) {
        key = in.text();
      } else if (in.field() == 2) {
        value = in.text();
      }
    }
    attributes.put(key, value);
  }

  /** Adds the names of the fields below it that have ids. */
  void addFieldNames(Map<Integer, String> byId) {
    for (int i = 0; i < children.size(); i++) {
      if (category == Category.STRUCT && children.get(i).fieldId >= 0) {
        byId.put(children.get(i).fieldId, names.get(i));
      }
      children.get(i).addFieldNames(byId);
    }
  }

  /** The greatest id in this subtree. */
  int lastId() {
    return children.isEmpty() ? id : children.get(children.size() - 1).lastId();
  }

  /** The type that Spark reads it as. The path and the column's name are for errors. */
  DataType sqlType(String path, String column) {
    return switch (category) {
      case BOOLEAN -> DataTypes.BooleanType;
      case BYTE -> DataTypes.ByteType;
      case SHORT -> DataTypes.ShortType;
      case INT -> notedOr(DataTypes.IntegerType, path, column);
      case LONG -> notedOr(DataTypes.LongType, path, column);
      case FLOAT -> DataTypes.FloatType;
      case DOUBLE -> DataTypes.DoubleType;
      case DECIMAL -> new DecimalType(size, scale);
      case STRING -> DataTypes.StringType;
      case CHAR -> size == 0 ? DataTypes.StringType : new CharType(size);
      case VARCHAR -> size == 0 ? DataTypes.StringType : new VarcharType(size);
      case BINARY, GEOMETRY, GEOGRAPHY -> DataTypes.BinaryType;
      case DATE -> DataTypes.DateType;
      case TIMESTAMP, TIMESTAMP_INSTANT -> DataTypes.TimestampType;
      case LIST -> new ArrayType(children.get(0).sqlType(path, column), true);
      case MAP ->
          new MapType(
              children.get(0).sqlType(path, column), children.get(1).sqlType(path, column), true);
      case UNION -> throw OrcErrors.illegalType(path, column, "uniontype");
      case STRUCT -> {
        StructField[] fields = new StructField[children.size()];
        Arrays.setAll(
            fields,
            i ->
                new StructField(
                    names.get(i),
                    children
                        .get(i)
                        .sqlType(
                            path, column.isEmpty() ? names.get(i) : column + "." + names.get(i)),
                    true));
        yield new StructType(fields);
      }
    };
  }

  /** ORC has no intervals, TIME or TIMESTAMP_NTZ, so Spark stores their numbers with a note. */
  private DataType notedOr(DataType number, String path, String column) {
    if (noted.isEmpty() || noted.equals(number.simpleString())) {
      return number;
    }
    DataType type;
    try {
      type = DdlParser.parseType(noted, false);
    } catch (SqlError e) {
      throw OrcErrors.illegalType(path, column, noted).causedBy(e);
    }
    if (Kind.of(type).representation() != Kind.of(number).representation()) {
      throw OrcErrors.illegalType(path, column, noted);
    }
    return type;
  }
}
