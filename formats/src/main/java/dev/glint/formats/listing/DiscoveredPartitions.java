package dev.glint.formats.listing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.glint.error.OutputErrors;
import dev.glint.formats.csv.CellFormat;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.file.PartitionFolder;
import dev.glint.sql.types.BinaryType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns that folder names give a table, and the files that have each combination of their
 * values.
 */
public record DiscoveredPartitions(
    List<StructField> columns, List<DiscoveredPartitions.Partition> partitions)
    implements Serializable {
  /** Files, and the boxed value of each partition column in all their rows. */
  public record Partition(List<@Nullable Object> values, List<DataFile> files)
      implements Serializable {}

  /**
   * Reads the folder names of a listing. A column has the type that {@code schema} gives it, or
   * else the narrowest that fits.
   */
  public static DiscoveredPartitions discover(
      TableListing listing, @Nullable StructType schema, Semantics semantics) {
    Map<List<PartitionFolder>, List<DataFile>> groups = new LinkedHashMap<>();
    List<String> keys = List.of();
    for (int i = 0; i < listing.files().size(); i++) {
      List<PartitionFolder> folders =
          listing.folders().get(i).stream()
              .map(PartitionFolder::parse)
              .filter(Objects::nonNull)
              .toList();
      List<String> own = folders.stream().map(PartitionFolder::key).toList();
      if (i == 0) {
        keys = own;
      } else if (!own.toString().equalsIgnoreCase(keys.toString())) {
        throw OutputErrors.conflictingPartitions(
            listing.files().get(0).path(), listing.files().get(i).path());
      }
      groups.computeIfAbsent(folders, unused -> new ArrayList<>()).add(listing.files().get(i));
    }
    List<StructField> columns = new ArrayList<>();
    for (String key : keys) {
      int position = columns.size();
      List<String> texts =
          groups.keySet().stream()
              .map(folders -> folders.get(position).value())
              .filter(Objects::nonNull)
              .toList();
      Optional<StructField> stated =
          Stream.ofNullable(schema)
              .flatMap(given -> Arrays.stream(given.fields()))
              .filter(field -> field.name().equalsIgnoreCase(key))
              .findFirst();
      columns.add(
          new StructField(
              stated.map(StructField::name).orElse(key),
              stated.map(StructField::dataType).orElseGet(() -> KeyTypes.infer(texts, semantics)),
              true));
    }
    List<Partition> partitions = new ArrayList<>();
    groups.forEach(
        (folders, files) ->
            partitions.add(
                new Partition(values(folders, columns, files.get(0), semantics), files)));
    return new DiscoveredPartitions(columns, partitions);
  }

  private static List<@Nullable Object> values(
      List<PartitionFolder> folders,
      List<StructField> columns,
      DataFile file,
      Semantics semantics) {
    List<@Nullable Object> values = new ArrayList<>();
    for (StructField column : columns) {
      String text = folders.get(values.size()).value();
      Object value =
          text == null
              ? null
              : column.dataType() instanceof BinaryType
                  ? text.getBytes(UTF_8)
                  : CellFormat.read(text, column.dataType(), semantics);
      if (text != null && value == null) {
        throw OutputErrors.partitionValue(
            file.path(), column.name(), text, column.dataType().sql());
      }
      values.add(value);
    }
    return values;
  }
}
