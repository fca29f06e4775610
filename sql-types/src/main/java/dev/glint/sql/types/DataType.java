package dev.glint.sql.types;

import java.io.Serializable;
import java.util.Locale;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** The type of a column. Types are immutable values; {@link DataTypes} makes them. */
public abstract class DataType implements Serializable {
  private static final long serialVersionUID = 1;

  DataType() {}

  /** The type as a schema prints it, such as {@code array<decimal(10,2)>}. */
  public abstract String simpleString();

  /** The type as the catalog prints it. */
  public String catalogString() {
    return simpleString();
  }

  /** The name of the type without its element types, such as {@code integer} or {@code array}. */
  public String typeName() {
    return simpleString();
  }

  /** The type as SQL text spells it. */
  public String sql() {
    return simpleString().toUpperCase(Locale.ROOT);
  }

  /** A guess at the bytes that one value takes. */
  public abstract int defaultSize();

  /** This type with every element, value and field allowed to be NULL. */
  public DataType asNullable() {
    return this;
  }

  /** Whether the types differ only in what may be NULL, and in the case of field names. */
  public boolean sameType(DataType other) {
    return equalsIgnoreCaseAndNullability(this, other);
  }

  /** The type in Spark's JSON form, which {@link #fromJson} reads. */
  public String json() {
    return Json.print(TypeJson.toTree(this), false);
  }

  /** {@link #json}, indented. */
  public String prettyJson() {
    return Json.print(TypeJson.toTree(this), true);
  }

  /** The inverse of {@link #json}. */
  public static DataType fromJson(String json) {
    return TypeJson.fromTree(Json.parse(json));
  }

  /** The type of text such as {@code ARRAY<INT>}, or the struct of {@code a INT, b STRING}. */
  public static DataType fromDDL(String ddl) {
    try {
      return Ddl.parseType(ddl);
    } catch (RuntimeException notAType) {
      try {
        return Ddl.parseSchema(ddl);
      } catch (RuntimeException notASchema) {
        notAType.addSuppressed(notASchema);
        throw notAType;
      }
    }
  }

  /** Whether the types differ at most in what may be NULL. */
  public static boolean equalsIgnoreNullability(DataType left, DataType right) {
    return alike(left, right, String::equals);
  }

  /** Whether the types differ at most in what may be NULL, and in the letter case of names. */
  public static boolean equalsIgnoreCaseAndNullability(DataType left, DataType right) {
    return alike(left, right, String::equalsIgnoreCase);
  }

  private static boolean alike(DataType left, DataType right, BiPredicate<String, String> names) {
    if (left instanceof ArrayType a && right instanceof ArrayType b) {
      return alike(a.elementType(), b.elementType(), names);
    }
    if (left instanceof MapType a && right instanceof MapType b) {
      return alike(a.keyType(), b.keyType(), names) && alike(a.valueType(), b.valueType(), names);
    }
    if (left instanceof StructType a && right instanceof StructType b && a.size() == b.size()) {
      return IntStream.range(0, a.size())
          .allMatch(
              i ->
                  names.test(a.apply(i).name(), b.apply(i).name())
                      && alike(a.apply(i).dataType(), b.apply(i).dataType(), names));
    }
    return left.equals(right);
  }

  @Override
  public String toString() {
    return getClass().getSimpleName();
  }
}
