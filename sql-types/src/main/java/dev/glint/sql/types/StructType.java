package dev.glint.sql.types;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A list of fields: the schema of a table, or the type of a struct. */
public final class StructType extends DataType implements Iterable<StructField> {
  private static final long serialVersionUID = 1;
  private final StructField[] fields;

  public StructType() {
    this(new StructField[0]);
  }

  public StructType(StructField[] fields) {
    this.fields = fields.clone();
  }

  public StructField[] fields() {
    return fields.clone();
  }

  /** The field at a position, counted from 0. */
  public StructField apply(int index) {
    return fields[index];
  }

  /** The number of fields. */
  public int size() {
    return fields.length;
  }

  /** This schema with one more field at its end. */
  public StructType add(StructField field) {
    StructField[] longer = Arrays.copyOf(fields, fields.length + 1);
    longer[fields.length] = field;
    return new StructType(longer);
  }

  public StructType add(String name, DataType dataType) {
    return add(name, dataType, true);
  }

  public StructType add(String name, DataType dataType, boolean nullable) {
    return add(new StructField(name, dataType, nullable));
  }

  public StructType add(String name, DataType dataType, boolean nullable, Metadata metadata) {
    return add(new StructField(name, dataType, nullable, metadata));
  }

  public StructType add(String name, DataType dataType, boolean nullable, String comment) {
    return add(new StructField(name, dataType, nullable).withComment(comment));
  }

  public StructType add(String name, String dataType) {
    return add(name, Ddl.parseType(dataType));
  }

  public StructType add(String name, String dataType, boolean nullable) {
    return add(name, Ddl.parseType(dataType), nullable);
  }

  public StructType add(String name, String dataType, boolean nullable, Metadata metadata) {
    return add(name, Ddl.parseType(dataType), nullable, metadata);
  }

  public StructType add(String name, String dataType, boolean nullable, String comment) {
    return add(name, Ddl.parseType(dataType), nullable, comment);
  }

  /** The schema of text such as {@code a INT, b STRING}. */
  public static StructType fromDDL(String ddl) {
    return Ddl.parseSchema(ddl);
  }

  /** The inverse of {@link #fromDDL}. */
  public String toDDL() {
    return Arrays.stream(fields).map(StructField::toDDL).collect(Collectors.joining(","));
  }

  /** The field of that exact name; the last, if there are several. */
  public StructField apply(String name) {
    return fields[fieldIndex(name)];
  }

  /** The position of {@link #apply(String)}. */
  public int fieldIndex(String name) {
    return getFieldIndex(name)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "[FIELD_NOT_FOUND] There is no field `"
                        + name
                        + "` among "
                        + String.join(", ", fieldNames())
                        + "."));
  }

  /** The position of the field of that name, counted from 0, if there is one. */
  public Optional<Integer> getFieldIndex(String name) {
    for (int i = fields.length - 1; i >= 0; i--) {
      if (fields[i].name().equals(name)) {
        return Optional.of(i);
      }
    }
    return Optional.empty();
  }

  /** The names of the fields, in order. */
  public String[] fieldNames() {
    return Arrays.stream(fields).map(StructField::name).toArray(String[]::new);
  }

  public String[] names() {
    return fieldNames();
  }

  public int length() {
    return fields.length;
  }

  public boolean isEmpty() {
    return fields.length == 0;
  }

  public boolean nonEmpty() {
    return !isEmpty();
  }

  public boolean contains(StructField field) {
    return indexOf(field) >= 0;
  }

  public int indexOf(StructField field) {
    return toList().indexOf(field);
  }

  public StructField head() {
    return toList().get(0);
  }

  public StructField last() {
    return toList().get(fields.length - 1);
  }

  /** The fields, in order. */
  public List<StructField> toList() {
    return List.of(fields);
  }

  @Override
  public Iterator<StructField> iterator() {
    return toList().iterator();
  }

  /** The schema as {@code printSchema} shows it. */
  public String treeString() {
    return treeString(Integer.MAX_VALUE);
  }

  /** As {@link #treeString()}, down to a depth; all of it if the depth is not positive. */
  public String treeString(int maxDepth) {
    StringBuilder text = new StringBuilder("root\n");
    appendParts(this, " |", maxDepth > 0 ? maxDepth : Integer.MAX_VALUE, text);
    return text.toString();
  }

  /** Prints {@link #treeString()}. */
  public void printTreeString() {
    System.out.println(treeString());
  }

  private static void appendParts(DataType type, String prefix, int depth, StringBuilder text) {
    if (type instanceof StructType struct) {
      for (StructField field : struct.fields) {
        String name = field.name().replace("\n", "\\n").replace("\r", "\\r").replace("\t", "\\t");
        appendPart(
            name, field.dataType(), " (nullable = " + field.nullable() + ")", prefix, depth, text);
      }
    } else if (type instanceof ArrayType array) {
      appendPart(
          "element",
          array.elementType(),
          " (containsNull = " + array.containsNull() + ")",
          prefix,
          depth,
          text);
    } else if (type instanceof MapType map) {
      appendPart("key", map.keyType(), "", prefix, depth, text);
      appendPart(
          "value",
          map.valueType(),
          " (valueContainsNull = " + map.valueContainsNull() + ")",
          prefix,
          depth,
          text);
    }
  }

  private static void appendPart(
      String name, DataType type, String note, String prefix, int depth, StringBuilder text) {
    if (depth > 0) {
      text.append(prefix + "-- " + name + ": " + type.typeName() + note + "\n");
      appendParts(type, prefix + "    |", depth - 1, text);
    }
  }

  @Override
  public StructType asNullable() {
    return new StructType(
        Arrays.stream(fields)
            .map(
                field ->
                    new StructField(
                        field.name(), field.dataType().asNullable(), true, field.metadata()))
            .toArray(StructField[]::new));
  }

  @Override
  public String sql() {
    return Arrays.stream(fields)
        .map(StructField::sql)
        .collect(Collectors.joining(", ", "STRUCT<", ">"));
  }

  @Override
  public String simpleString() {
    StringJoiner text = new StringJoiner(",", "struct<", ">");
    for (StructField field : fields) {
      text.add(field.name() + ":" + field.dataType().simpleString());
    }
    return text.toString();
  }

  @Override
  public String typeName() {
    return "struct";
  }

  @Override
  public int defaultSize() {
    return Arrays.stream(fields).mapToInt(field -> field.dataType().defaultSize()).sum();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StructType that && Arrays.equals(fields, that.fields);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(fields);
  }

  @Override
  public String toString() {
    return Arrays.stream(fields)
        .map(String::valueOf)
        .collect(Collectors.joining(",", "StructType(", ")"));
  }
}
