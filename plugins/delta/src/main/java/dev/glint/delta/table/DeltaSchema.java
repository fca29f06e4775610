package dev.glint.delta.table;

import static java.util.Objects.requireNonNull;

import dev.glint.analyzer.CharTypes;
import dev.glint.delta.log.DeltaProperties;
import dev.glint.delta.log.LogJson;
import dev.glint.delta.log.LogObject;
import dev.glint.error.DeltaErrors;
import dev.glint.error.GeneralErrors;
import dev.glint.formats.parquet.metadata.FieldIds;
import dev.glint.session.run.Schemas;
import dev.glint.spi.catalog.AlteredSchema;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.Metadata;
import dev.glint.sql.types.MetadataBuilder;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A table's columns in their three forms.
 *
 * @param logged as the log has them, with Delta's notes in their metadata
 * @param shown as statements see them
 * @param stored with the names, and perhaps the ids, that files have
 * @param keys the positions of the partition columns
 */
record DeltaSchema(StructType logged, StructType shown, StructType stored, List<Integer> keys) {
  static final String GENERATION = "delta.generationExpression";
  static final String DEFAULT = "CURRENT_DEFAULT";
  static final String TYPE_CHANGES = "delta.typeChanges";
  static final String DECLARED_TYPE = "__CHAR_VARCHAR_TYPE_STRING";
  private static final String PHYSICAL_NAME = "delta.columnMapping.physicalName";
  private static final String ID = "delta.columnMapping.id";

  /** For reading: only the mode {@code id} finds columns by their ids. */
  static DeltaSchema of(LogObject metadata) {
    StructType logged;
    try {
      logged = (StructType) DataType.fromJson(metadata.text("schemaString"));
    } catch (IllegalArgumentException e) {
      throw GeneralErrors.unsupported("the schema of this Delta table: " + e.getMessage())
          .causedBy(e);
    }
    StructType plain = (StructType) mapFields(logged, DeltaSchema::withoutNotes);
    List<StructField> shown = new ArrayList<>();
    plain.forEach(
        field ->
            shown.add(
                field.copy(
                    field.name(),
                    CharTypes.declared(field),
                    field.nullable(),
                    field.metadata().withKeyRemoved(DECLARED_TYPE))));
    List<Integer> keys = new ArrayList<>();
    for (String name : metadata.texts("partitionColumns")) {
      keys.add(Schemas.indexOf(logged, name, false));
      if (keys.contains(-1)) {
        throw DeltaErrors.damaged("its schema", "lacks the partition column `" + name + "`");
      }
    }
    String mode = DeltaProperties.of(metadata).mappingMode();
    return new DeltaSchema(
        logged, Schemas.of(shown), stored(logged, !mode.equals("none"), mode.equals("id")), keys);
  }

  /** What new files get, which under any column mapping includes ids. */
  StructType written(DeltaProperties properties) {
    return stored(logged, properties.mapsColumns(), properties.mapsColumns());
  }

  /** With the types that vectors have. */
  StructType scanned() {
    return (StructType) CharTypes.erase(shown);
  }

  /** A field as the log keeps it, where CHAR and VARCHAR are strings with a note. */
  static StructField toLogged(StructField field) {
    StructField bare =
        (StructField)
            ((StructType) mapFields(Schemas.of(List.of(field)), DeltaSchema::withoutNotes))
                .apply(0);
    return bare.copy(
        bare.name(), CharTypes.erase(bare.dataType()), bare.nullable(), CharTypes.noted(bare));
  }

  /** A field with a text in its metadata; null removes it. */
  static StructField noted(StructField field, String key, @Nullable String text) {
    Metadata metadata =
        text == null
            ? field.metadata().withKeyRemoved(key)
            : new MetadataBuilder().withMetadata(field.metadata()).putString(key, text).build();
    return field.copy(field.name(), field.dataType(), field.nullable(), metadata);
  }

  /** Changes the fields of all structs in a type, the inner ones first. */
  static DataType mapFields(DataType type, UnaryOperator<StructField> change) {
    List<StructField> parts = new ArrayList<>();
    for (StructField part : AlteredSchema.parts(type)) {
      StructField mapped =
          part.copy(
              part.name(), mapFields(part.dataType(), change), part.nullable(), part.metadata());
      parts.add(type instanceof StructType ? change.apply(mapped) : mapped);
    }
    return AlteredSchema.withParts(type, parts);
  }

  private static StructType stored(StructType logged, boolean mapped, boolean withIds) {
    return (StructType)
        mapFields(
            logged,
            field -> {
              String name =
                  mapped && field.metadata().contains(PHYSICAL_NAME)
                      ? requireNonNull(field.metadata().getString(PHYSICAL_NAME))
                      : field.name();
              StructField bare = new StructField(name, field.dataType(), field.nullable());
              return withIds
                  ? FieldIds.with(bare, Math.toIntExact(field.metadata().getLong(ID)))
                  : bare;
            });
  }

  private static StructField withoutNotes(StructField field) {
    Metadata metadata = field.metadata();
    for (String key :
        metadata.isEmpty() ? Set.<String>of() : LogJson.parse(metadata.json()).members().keySet()) {
      if (key.startsWith("delta.")
          || key.startsWith("parquet.field.")
          || key.endsWith("_DEFAULT")) {
        metadata = metadata.withKeyRemoved(key);
      }
    }
    return field.copy(field.name(), field.dataType(), field.nullable(), metadata);
  }
}
