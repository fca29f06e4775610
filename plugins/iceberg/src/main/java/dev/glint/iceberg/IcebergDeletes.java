package dev.glint.iceberg;

import static java.util.Objects.requireNonNull;

import dev.glint.error.IcebergErrors;
import dev.glint.execution.scan.Domain;
import dev.glint.execution.vector.Vector;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.file.OpenFile;
import dev.glint.formats.table.DeletedRows;
import dev.glint.sql.types.DataTypes;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.iceberg.DeleteFile;
import org.apache.iceberg.FileContent;
import org.apache.iceberg.FileFormat;
import org.apache.iceberg.MetadataColumns;
import org.apache.iceberg.Schema;
import org.apache.iceberg.Table;
import org.apache.iceberg.deletes.PositionDeleteIndex;
import org.apache.iceberg.types.Types;
import org.apache.iceberg.types.Types.NestedField;
import org.jspecify.annotations.Nullable;

/**
 * The rows that delete files remove from one data file. Equality deletes become positions too, by a
 * pass over the data file's key columns.
 */
record IcebergDeletes(DataFile data, long count, List<Part> parts) implements DeletedRows {
  /** One kind of delete. */
  interface Part extends Serializable {
    void addTo(BitSet deleted, DataFile data) throws IOException;
  }

  @Override
  public BitSet load() throws IOException {
    BitSet deleted = new BitSet();
    for (Part part : parts) {
      part.addTo(deleted, data);
    }
    return deleted;
  }

  private record DeletionVector(DataFile file, DeleteFile delete) implements Part {
    @Override
    public void addTo(BitSet deleted, DataFile data) {
      try (OpenFile open = new OpenFile(file)) {
        byte[] bytes =
            open.read(delete.contentOffset(), Math.toIntExact(delete.contentSizeInBytes()));
        PositionDeleteIndex.deserialize(bytes, delete)
            .forEach(row -> deleted.set(Math.toIntExact(row)));
      }
    }
  }

  /** {@code location} is the data file's as the metadata spells it, even if the table has moved. */
  private record PositionFile(DataFile file, FileShape shape, String location) implements Part {
    @Override
    public void addTo(BitSet deleted, DataFile data) throws IOException {
      Domain wanted =
          new Domain(0, DataTypes.StringType, List.of(new Domain.Range(location, location)), false);
      shape.read(
          file,
          List.of(wanted),
          batch -> {
            for (int row = 0; row < batch.get(0).size(); row++) {
              if (location.equals(batch.get(0).getString(row))) {
                deleted.set(Math.toIntExact(batch.get(1).getLong(row)));
              }
            }
          });
    }
  }

  private record KeyFile(DataFile file, FileShape shape) implements Serializable {
    private static final RecentValues<KeyFile, Set<List<@Nullable Object>>> READ =
        new RecentValues<>();

    Set<List<@Nullable Object>> keys() {
      return READ.get(
          this,
          () ->
              IcebergFileIo.unchecked(
                  () -> {
                    Set<List<@Nullable Object>> keys = new HashSet<>();
                    forEachKey(file, shape, keys::add);
                    return keys;
                  }));
    }
  }

  /** Files that have the same key columns. {@code shape} reads those of the data file. */
  private record EqualityFiles(List<KeyFile> files, FileShape shape) implements Part {
    @Override
    public void addTo(BitSet deleted, DataFile data) throws IOException {
      Set<List<@Nullable Object>> keys = files.size() == 1 ? files.get(0).keys() : new HashSet<>();
      if (files.size() > 1) {
        files.forEach(file -> keys.addAll(file.keys()));
      }
      int[] position = {0};
      forEachKey(
          data,
          shape,
          key -> {
            if (keys.contains(key)) {
              deleted.set(position[0]);
            }
            position[0]++;
          });
    }
  }

  private static void forEachKey(
      DataFile file, FileShape shape, Consumer<List<@Nullable Object>> action) throws IOException {
    shape.read(
        file,
        List.of(),
        batch -> {
          for (int row = 0; row < batch.get(0).size(); row++) {
            List<@Nullable Object> key = new ArrayList<>(batch.size());
            for (Vector column : batch) {
              Object value = column.get(row);
              key.add(value instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : value);
            }
            action.accept(key);
          }
        });
  }

  /** Describes the deletes of a table's data files, without reading any. */
  static final class Planner {
    private final Table table;
    private final IcebergFileIo io;
    private final IdentityHashMap<Schema, FileShapes> keyShapes = new IdentityHashMap<>();
    private final Map<List<Integer>, Schema> keySchemas = new HashMap<>();

    Planner(Table table) {
      this.table = table;
      this.io = (IcebergFileIo) table.io();
    }

    DeletedRows of(LiveFile entry, DataFile data) {
      if (entry.file().format() != FileFormat.PARQUET) {
        throw IcebergErrors.lacksFeature(
            table.name(), "read", "delete files for " + entry.file().format() + " files");
      }
      List<Part> parts = new ArrayList<>();
      Map<List<Integer>, List<KeyFile>> byKeys = new HashMap<>();
      long count = 0;
      for (DeleteFile delete : entry.deletes()) {
        DataFile file = io.dataFile(delete);
        count += delete.recordCount();
        if (delete.format() == FileFormat.PUFFIN) {
          parts.add(new DeletionVector(file, delete.copyWithoutStats()));
        } else if (delete.content() == FileContent.POSITION_DELETES) {
          Types.StructType columns =
              Types.StructType.of(
                  MetadataColumns.DELETE_FILE_PATH, MetadataColumns.DELETE_FILE_POS);
          parts.add(
              new PositionFile(
                  file, FileShape.of(delete.format(), columns, file), entry.file().location()));
        } else {
          Schema keys = keySchemas.computeIfAbsent(delete.equalityFieldIds(), this::keySchema);
          FileShape shape = FileShape.of(delete.format(), keys.asStruct(), file);
          byKeys
              .computeIfAbsent(delete.equalityFieldIds(), ids -> new ArrayList<>())
              .add(new KeyFile(file, shape));
        }
      }
      byKeys.forEach(
          (ids, files) ->
              parts.add(
                  new EqualityFiles(
                      files, shapes(requireNonNull(keySchemas.get(ids))).of(entry, data))));
      // A delete file may be for many data files, so some rows are presumed to be left.
      return new IcebergDeletes(data, Math.min(count, entry.file().recordCount() * 9 / 10), parts);
    }

    private FileShapes shapes(Schema keys) {
      return keyShapes.computeIfAbsent(keys, schema -> new FileShapes(table, schema));
    }

    /**
     * A key column may have been dropped since, so the newest schema that has it gives its type.
     */
    private Schema keySchema(List<Integer> ids) {
      return new Schema(
          ids.stream()
              .map(
                  id ->
                      table.schemas().values().stream()
                          .sorted(Comparator.comparingInt(Schema::schemaId).reversed())
                          .map(schema -> schema.asStruct().field(id))
                          .filter(Objects::nonNull)
                          .map(
                              field ->
                                  NestedField.from(field)
                                      .withName(
                                          table.schema().findField(id) == null
                                              ? "dropped " + id
                                              : field.name())
                                      .build())
                          .findFirst()
                          .orElseThrow(
                              () ->
                                  IcebergErrors.lacksFeature(
                                      table.name(),
                                      "read",
                                      "equality deletes on a field inside a struct")))
              .toList());
    }
  }
}
