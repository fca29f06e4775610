package dev.glint.types;

import static java.util.Objects.requireNonNull;

import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.CharType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StringType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.VarcharType;
import dev.glint.types.collation.Collation;
import dev.glint.types.collation.Derivation;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Finds and replaces the types of strings, at any depth of a type. */
public final class StringTypes {
  public static final StringType PLAIN = (StringType) DataTypes.StringType;

  private StringTypes() {}

  /** The type that queries see for STRING, CHAR or VARCHAR; null for any other. */
  public static @Nullable StringType of(DataType type) {
    return type instanceof StringType text
        ? text
        : type instanceof CharType fixed
            ? fixed.toStringType()
            : type instanceof VarcharType bounded ? bounded.toStringType() : null;
  }

  /** The strings that state a collation. */
  public static StringType collated(Collation collation, Derivation derivation) {
    return StringTypeAccess.create(collation, derivation);
  }

  public static Collation collation(StringType type) {
    return isPlain(type) ? Collation.BINARY : StringTypeAccess.collation(type);
  }

  /** Null if the type states no collation. */
  public static @Nullable Derivation derivation(StringType type) {
    return isPlain(type) ? null : StringTypeAccess.derivation(type);
  }

  @SuppressWarnings("ReferenceEquality") // Only this instance states no collation.
  private static boolean isPlain(StringType type) {
    return type == PLAIN;
  }

  /** Whether some string in the type states a collation, be it the binary one. */
  public static boolean statesCollation(DataType type) {
    return any(type, text -> derivation(text) != null);
  }

  /**
   * Whether some string in the type is not compared by its bytes, so that equal values may differ.
   */
  public static boolean isCollated(DataType type) {
    return any(type, text -> !text.equals(PLAIN));
  }

  public static boolean isIndeterminate(DataType type) {
    return any(
        type, text -> derivation(text) != null && collation(text).equals(Collation.INDETERMINATE));
  }

  public static boolean any(DataType type, Predicate<StringType> test) {
    if (type instanceof ArrayType array) {
      return any(array.elementType(), test);
    } else if (type instanceof MapType map) {
      return any(map.keyType(), test) || any(map.valueType(), test);
    } else if (type instanceof StructType struct) {
      for (int i = 0; i < struct.size(); i++) {
        if (any(struct.apply(i).dataType(), test)) {
          return true;
        }
      }
      return false;
    }
    StringType text = of(type);
    return text != null && test.test(text);
  }

  /** The type with STRING in place of each CHAR and VARCHAR. */
  public static DataType unbounded(DataType type) {
    return replaceTypes(type, text -> requireNonNull(of(text)));
  }

  /** The type without collations. */
  public static DataType binary(DataType type) {
    return statesCollation(type) ? replace(type, text -> PLAIN) : type;
  }

  /** The type as a column has it: every collation that it states is implicit. */
  public static DataType ofColumn(DataType type) {
    return statesCollation(type)
        ? replace(
            type,
            text ->
                derivation(text) == null ? text : collated(collation(text), Derivation.IMPLICIT))
        : type;
  }

  /** The type with a collation for each string that states none. */
  public static DataType withDefault(DataType type, StringType collation) {
    return replace(type, text -> derivation(text) == null ? collation : text);
  }

  /** Replaces the collation of each string. CHAR and VARCHAR keep their lengths. */
  public static DataType replace(DataType type, UnaryOperator<StringType> rule) {
    return replaceTypes(
        type,
        old -> {
          StringType text = rule.apply(requireNonNull(of(old)));
          return old instanceof CharType fixed
              ? new CharType(fixed.length(), text)
              : old instanceof VarcharType bounded ? new VarcharType(bounded.length(), text) : text;
        });
  }

  private static DataType replaceTypes(DataType type, UnaryOperator<DataType> rule) {
    if (type instanceof ArrayType array) {
      return new ArrayType(replaceTypes(array.elementType(), rule), array.containsNull());
    } else if (type instanceof MapType map) {
      return new MapType(
          replaceTypes(map.keyType(), rule),
          replaceTypes(map.valueType(), rule),
          map.valueContainsNull());
    } else if (type instanceof StructType struct) {
      StructField[] fields = new StructField[struct.size()];
      for (int i = 0; i < fields.length; i++) {
        StructField field = struct.apply(i);
        fields[i] =
            new StructField(
                field.name(),
                replaceTypes(field.dataType(), rule),
                field.nullable(),
                field.metadata());
      }
      return new StructType(fields);
    }
    return of(type) == null ? type : rule.apply(type);
  }
}
