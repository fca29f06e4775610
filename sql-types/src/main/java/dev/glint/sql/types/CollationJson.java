package dev.glint.sql.types;

import dev.glint.types.collation.Collation;
import dev.glint.types.collation.Derivation;
import java.util.Map;
import java.util.function.BiFunction;

/**
 * The collations of a field in a schema's JSON. They stand in its metadata, by their paths, so that
 * a reader that knows no collations sees plain strings.
 */
final class CollationJson {
  static final String KEY = "__COLLATIONS";

  private CollationJson() {}

  /** The field's type without collations, which are put in {@code paths}. */
  static DataType extract(StructField field, Map<String, Object> paths) {
    return replace(
        field.dataType(),
        field.name(),
        (path, text) -> {
          if (text.derivation() != null && !text.collation().equals(Collation.INDETERMINATE)) {
            paths.put(
                path, (text.collation().isLocale() ? "icu." : "spark.") + text.collationName());
          }
          return StringType.INSTANCE;
        });
  }

  /** The inverse of {@link #extract}. */
  static DataType restore(String name, DataType type, Map<?, ?> paths) {
    return replace(
        type,
        name,
        (path, text) ->
            paths.get(path) instanceof String stored
                ? named(stored.substring(stored.indexOf('.') + 1))
                : text);
  }

  /**
   * The type of text such as {@code string collate UNICODE}, given the parts around the keyword.
   */
  static DataType collated(DataType type, String collation) {
    return replace(type, "", (path, text) -> named(collation));
  }

  /** The plug-in is not asked, so that a catalog opens without it. */
  private static StringType named(String name) {
    Collation collation =
        name.equals(Collation.INDETERMINATE.name())
            ? Collation.INDETERMINATE
            : Collation.parse(name);
    if (collation == null) {
      throw new IllegalArgumentException(
          "[INVALID_JSON_DATA_TYPE] This is not the name of a collation: " + name);
    }
    return StringType.of(collation, Derivation.IMPLICIT);
  }

  /** Stops at a struct, whose fields have metadata of their own. */
  private static DataType replace(
      DataType type, String path, BiFunction<String, StringType, StringType> rule) {
    if (type instanceof ArrayType array) {
      return new ArrayType(
          replace(array.elementType(), path + ".element", rule), array.containsNull());
    } else if (type instanceof MapType map) {
      return new MapType(
          replace(map.keyType(), path + ".key", rule),
          replace(map.valueType(), path + ".value", rule),
          map.valueContainsNull());
    } else if (type instanceof CharType fixed) {
      return new CharType(fixed.length(), rule.apply(path, fixed.toStringType()));
    } else if (type instanceof VarcharType bounded) {
      return new VarcharType(bounded.length(), rule.apply(path, bounded.toStringType()));
    }
    return type instanceof StringType text ? rule.apply(path, text) : type;
  }
}
