package dev.glint.iceberg;

import static java.util.Objects.requireNonNull;

import dev.glint.error.IcebergErrors;
import dev.glint.execution.scan.ConcatenatedSource;
import dev.glint.execution.scan.Source;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.parquet.metadata.FieldIds;
import dev.glint.formats.parquet.metadata.FooterCache;
import dev.glint.formats.parquet.metadata.ParquetField;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.iceberg.FileFormat;
import org.apache.iceberg.PartitionField;
import org.apache.iceberg.PartitionSpec;
import org.apache.iceberg.Schema;
import org.apache.iceberg.Table;
import org.apache.iceberg.TableProperties;
import org.apache.iceberg.mapping.MappedField;
import org.apache.iceberg.mapping.NameMapping;
import org.apache.iceberg.mapping.NameMappingParser;
import org.apache.iceberg.types.Type;
import org.apache.iceberg.types.TypeUtil;
import org.apache.iceberg.types.Types.NestedField;
import org.jspecify.annotations.Nullable;

/**
 * Finds how each file of a table holds a schema's columns. For Parquet, only a table with default
 * values or a name mapping needs its files' footers for that.
 */
final class FileShapes {

  private final Schema schema;
  private final FileShape usual;
  private final @Nullable NameMapping mapping;
  private final boolean needsFooters;

  FileShapes(Table table, Schema schema) {
    String json = table.properties().get(TableProperties.DEFAULT_NAME_MAPPING);

    this.schema = schema;
    this.usual = FileShape.ofParquet(schema.asStruct());
    this.mapping = json == null ? null : NameMappingParser.fromJson(json);
    List<NestedField> defaulted =
        TypeUtil.indexById(schema.asStruct()).values().stream()
            .filter(field -> field.initialDefault() != null)
            .toList();
    if (!schema.columns().containsAll(defaulted)) {
      throw IcebergErrors.lacksFeature(table.name(), "read", "a default value inside a struct");
    }
    this.needsFooters = mapping != null || !defaulted.isEmpty();
  }

  Source open(List<DataFile> files, Function<DataFile, LiveFile> entries) {
    Function<DataFile, FileShape> shape = file -> of(entries.apply(file), file);
    List<FileShape> shapes =
        needsFooters
                || files.stream()
                    .anyMatch(file -> entries.apply(file).file().format() != FileFormat.PARQUET)
            ? DataFile.readAll(files, shape)
            : files.stream().map(shape).toList();
    if (shapes.stream().allMatch(usual::equals)) {
      return usual.open(files);
    }
    Map<FileShape, List<DataFile>> groups = new LinkedHashMap<>();
    for (int i = 0; i < files.size(); i++) {
      groups.computeIfAbsent(shapes.get(i), unused -> new ArrayList<>()).add(files.get(i));
    }
    return new ConcatenatedSource(
        usual.schema(),
        groups.entrySet().stream().map(group -> group.getKey().part(group.getValue())).toList());
  }

  FileShape of(LiveFile entry, DataFile file) {
    FileFormat format = entry.file().format();
    if (format == FileFormat.PARQUET && !needsFooters) {
      return usual;
    }
    StructType stored;
    IntPredicate present;
    if (format == FileFormat.PARQUET) {
      ParquetField.Struct found = FooterCache.of(file).schema();
      boolean mapped = mapping != null && !FieldIds.occurIn(found);
      stored = mapped ? (StructType) named(schema.asStruct(), found) : usual.stored();
      present =
          i ->
              mapped
                  ? found.names().contains(stored.apply(i).name())
                  : found.ids().containsKey(schema.columns().get(i).fieldId());
    } else {
      stored = FileShape.of(format, schema.asStruct(), file).stored();
      present = i -> !stored.apply(i).name().startsWith(FileShape.NO_NAME);
    }

    Map<Integer, Object> absent = new HashMap<>();
    for (int i = 0; i < stored.size(); i++) {
      NestedField column = schema.columns().get(i);
      if (!present.test(i)) {
        Object value =
            identityPosition(entry.spec(), column) >= 0
                ? partitionValue(entry, column)
                : IcebergValues.boxed(column.type(), column.initialDefault());
        if (value != null) {
          absent.put(i, value);
        }
      }
    }
    return new FileShape(format, usual.schema(), stored, absent);
  }

  /** A type with the names that the mapping and a file without ids have for its fields. */
  private DataType named(Type type, @Nullable ParquetField found) {
    if (type.isStructType() && found instanceof ParquetField.Struct struct) {
      List<StructField> fields = new ArrayList<>();
      for (NestedField field : type.asStructType().fields()) {
        MappedField known = requireNonNull(mapping).find(field.fieldId());
        int index =
            known == null
                ? -1
                : IntStream.range(0, struct.names().size())
                    .filter(i -> known.names().contains(struct.names().get(i)))
                    .findFirst()
                    .orElse(-1);
        fields.add(
            new StructField(
                index < 0 ? FileShape.NO_NAME + field.fieldId() : struct.names().get(index),
                named(field.type(), index < 0 ? null : struct.fields().get(index)),
                true));
      }
      return new StructType(fields.toArray(StructField[]::new));
    } else if (type.isListType() && found instanceof ParquetField.Repeated list) {
      return new ArrayType(
          named(type.asListType().elementType(), list.element()),
          type.asListType().isElementOptional());
    } else if (type.isMapType()
        && found instanceof ParquetField.Repeated map
        && map.element() instanceof ParquetField.Struct entry
        && entry.fields().size() == 2) {
      return new MapType(
          named(type.asMapType().keyType(), entry.fields().get(0)),
          named(type.asMapType().valueType(), entry.fields().get(1)),
          type.asMapType().isValueOptional());
    }
    return IcebergTypes.type(type);
  }

  /** The position of the partition field that is the column itself, or -1. */
  static int identityPosition(PartitionSpec spec, NestedField column) {
    for (PartitionField field : spec.getFieldsBySourceId(column.fieldId())) {
      if (field.transform().isIdentity()) {
        return spec.fields().indexOf(field);
      }
    }
    return -1;
  }

  static @Nullable Object partitionValue(LiveFile entry, NestedField column) {
    return IcebergValues.boxed(
        column.type(),
        entry.file().partition().get(identityPosition(entry.spec(), column), Object.class));
  }
}
