package dev.glint.sql.types;

import java.util.Arrays;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A list of fields: the schema of a table, or the type of a struct. */
public final class StructType extends DataType {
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
