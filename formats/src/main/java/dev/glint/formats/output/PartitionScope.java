package dev.glint.formats.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.glint.execution.memory.Arena;
import dev.glint.formats.csv.CellFormat;
import dev.glint.formats.file.PartitionFolder;
import dev.glint.formats.listing.TableListing;
import dev.glint.sql.types.BinaryType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructField;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The partitions that an overwrite replaces. Folders are compared by the values that a reader takes
 * from them, since {@code m=01} and {@code m=1}, or two ways of escaping, name one partition.
 */
final class PartitionScope implements AutoCloseable {
  private static final Object UNREADABLE = new Object();

  private final Arena arena = Arena.unlimited();
  private final List<StructField> keys;
  private final List<java.util.function.Function<String, @Nullable Object>> readers =
      new ArrayList<>();
  private final Map<Integer, Optional<Object>> fixed = new HashMap<>();

  /** For a dynamic overwrite, the written partitions and all their beginnings. */
  private final @Nullable Set<List<Optional<Object>>> written;

  private final int depth;

  PartitionScope(FileLayout layout, WriteMode mode, List<PartFiles.Written> files) {
    this.keys = layout.keyColumns().stream().map(layout.schema()::apply).toList();
    for (StructField key : keys) {
      readers.add(
          CellFormat.reader(
              key.dataType() instanceof BinaryType ? DataTypes.StringType : key.dataType(),
              layout.semantics(),
              arena));
    }
    if (mode instanceof WriteMode.Overwrite overwrite) {
      overwrite
          .partition()
          .forEach(
              (key, value) -> fixed.put(layout.partitionBy().indexOf(key), stored(value.value())));
      this.written = null;
      this.depth = fixed.isEmpty() ? 0 : Collections.max(fixed.keySet()) + 1;
    } else {
      this.written = new HashSet<>();
      for (PartFiles.Written file : files) {
        List<Optional<Object>> values =
            file.partition().stream().map(PartitionScope::stored).toList();
        for (int length = 1; length <= values.size(); length++) {
          written.add(values.subList(0, length));
        }
      }
      this.depth = keys.size();
    }
  }

  /** Whether all that lies in the folder of these leading values is replaced. */
  boolean coversAll(List<Optional<Object>> values) {
    return values.size() == depth;
  }

  /**
   * The leading values of an entry in the folder of {@code above}; null if none of it is replaced.
   */
  @Nullable List<Optional<Object>> enter(List<Optional<Object>> above, String name) {
    if (coversAll(above)) {
      return above;
    }
    PartitionFolder folder = PartitionFolder.parse(name);
    int level = above.size();
    if (TableListing.isHidden(name)) {
      return null;
    } else if (folder == null) {
      return above;
    } else if (!folder.key().equalsIgnoreCase(keys.get(level).name())) {
      return null;
    }
    Optional<Object> value = Optional.ofNullable(folder.value()).map(text -> read(text, level));
    List<Optional<Object>> values = new ArrayList<>(above);
    values.add(value);
    boolean inScope =
        written != null ? written.contains(values) : fixed.getOrDefault(level, value).equals(value);
    return inScope ? values : null;
  }

  /** Whether the file at a relative path is replaced. */
  boolean covers(String path) {
    List<Optional<Object>> values = List.of();
    String[] names = path.split("/");
    for (int i = 0; i < names.length - 1 && values != null; i++) {
      values = enter(values, names[i]);
    }
    return values != null && coversAll(values);
  }

  private Object read(String text, int level) {
    Object value = readers.get(level).apply(text);
    return value == null ? UNREADABLE : value;
  }

  /** An empty string has the folder of NULL. */
  private static Optional<Object> stored(@Nullable Object value) {
    return Optional.ofNullable(value instanceof byte[] bytes ? new String(bytes, UTF_8) : value)
        .filter(present -> !present.equals(""));
  }

  @Override
  public void close() {
    arena.close();
  }
}
