package dev.glint.formats.parquet.metadata;

import dev.glint.error.ParquetErrors;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.Metadata;
import dev.glint.sql.types.MetadataBuilder;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The numbers that identify fields across renames, which a schema keeps in their metadata. */
public final class FieldIds {
  private static final String KEY = "parquet.field.id";

  private static final String NESTED_KEY = "parquet.field.nested.ids";

  private FieldIds() {}

  public static StructField with(StructField field, int id) {
    return field.copy(
        field.name(),
        field.dataType(),
        field.nullable(),
        new MetadataBuilder().withMetadata(field.metadata()).putLong(KEY, id).build());
  }

  /** With the ids of the parts of its arrays and maps, by the paths that {@link #ofPart} takes. */
  public static StructField withParts(StructField field, Map<String, Integer> ids) {
    MetadataBuilder parts = new MetadataBuilder();
    ids.forEach((path, id) -> parts.putLong(path, id));
    return field.copy(
        field.name(),
        field.dataType(),
        field.nullable(),
        new MetadataBuilder()
            .withMetadata(field.metadata())
            .putMetadata(NESTED_KEY, parts.build())
            .build());
  }

  /** That of a part of a field's array or map, by a path such as {@code tags.element.key}. */
  public static @Nullable Integer ofPart(StructField field, String path) {
    Metadata parts =
        field.metadata().contains(NESTED_KEY)
            ? field.metadata().getMetadata(NESTED_KEY)
            : Metadata.empty();
    return parts.contains(path) ? Integer.valueOf(Math.toIntExact(parts.getLong(path))) : null;
  }

  public static @Nullable Integer of(StructField field) {
    if (!field.metadata().contains(KEY)) {
      return null;
    }
    try {
      return Math.toIntExact(field.metadata().getLong(KEY));
    } catch (RuntimeException e) {
      throw ParquetErrors.invalidFieldId(field.name(), KEY).causedBy(e);
    }
  }

  /** Whether a field at any depth has one. */
  public static boolean occurIn(DataType type) {
    if (type instanceof StructType struct) {
      return struct.toList().stream()
          .anyMatch(field -> of(field) != null || occurIn(field.dataType()));
    } else if (type instanceof MapType map) {
      return occurIn(map.keyType()) || occurIn(map.valueType());
    }
    return type instanceof ArrayType array && occurIn(array.elementType());
  }

  /** Whether a stored field at any depth has one. */
  public static boolean occurIn(ParquetField shape) {
    if (shape instanceof ParquetField.Struct struct) {
      return !struct.ids().isEmpty() || struct.fields().stream().anyMatch(FieldIds::occurIn);
    }
    return shape instanceof ParquetField.Repeated repeated && occurIn(repeated.element());
  }
}
