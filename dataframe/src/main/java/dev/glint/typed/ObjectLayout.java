package dev.glint.typed;

import dev.glint.session.run.Schemas;
import dev.glint.sql.types.StructType;
import java.io.Serializable;
import java.util.List;

/**
 * Which objects some columns stand for. Where two steps agree on it, one may hand its objects to
 * the next in place of the columns.
 *
 * @param classes that of the objects, and then those of a tuple's elements
 * @param fields the encoder's names and types
 * @param columns the names of the columns
 */
public record ObjectLayout(List<Class<?>> classes, List<Object> fields, List<String> columns)
    implements Serializable {
  public static ObjectLayout of(List<Class<?>> classes, StructType encoded, StructType columns) {
    return new ObjectLayout(
        classes,
        List.of(List.of(encoded.fieldNames()), Schemas.types(encoded)),
        List.of(columns.fieldNames()));
  }
}
