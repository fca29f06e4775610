package dev.glint.session.warehouse;

import dev.glint.error.CatalogErrors;
import dev.glint.execution.expression.Constants;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.scan.Source;
import dev.glint.execution.text.Options;
import dev.glint.formats.Formats;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.file.FileInput;
import dev.glint.formats.listing.PartitionedSource;
import dev.glint.formats.listing.Partitioning;
import dev.glint.formats.output.Durable;
import dev.glint.formats.output.FileLayout;
import dev.glint.formats.output.PartFiles;
import dev.glint.functions.cast.Casts;
import dev.glint.session.catalog.RefreshableSource;
import dev.glint.session.catalog.StoredTable;
import dev.glint.session.catalog.TableDescription;
import dev.glint.session.catalog.WriteMode;
import dev.glint.session.run.Execution;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructField;
import dev.glint.types.Kind;
import dev.glint.types.Semantics;
import dev.glint.types.ValueText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table whose files the warehouse manages. They are never changed, only added and replaced. */
final class FolderTable implements StoredTable {
  private final CatalogFile catalog;
  private final String id;
  private final RefreshableSource source;
  private volatile Contents.Table version;

  FolderTable(CatalogFile catalog, Contents.Table first) {
    this.catalog = catalog;
    this.id = first.id();
    this.version = first;
    this.source =
        new RefreshableSource(first.description().schema(), this::open, () -> current().files());
  }

  @Override
  public TableDescription description() {
    return version.description();
  }

  @Override
  public Source source() {
    return source;
  }

  @Override
  public long insert(Execution rows, WriteMode mode) {
    long[] count = new long[1];
    rows.guarded(
        () -> {
          catalog.change(
              contents -> {
                Contents.Table table = contents.withId(id);
                if (table == null) {
                  throw CatalogErrors.noSuchTable(name().toString());
                }
                count[0] = write(catalog, contents, table, rows, mode);
              });
          return count;
        });
    return count[0];
  }

  /** Writes rows to new files, and puts the table with them in {@code contents}. */
  static long write(
      CatalogFile catalog, Contents contents, Contents.Table table, Execution rows, WriteMode mode)
      throws IOException {
    TableDescription description = table.description();
    Path folder = catalog.folderOf(table.id());
    Durable.createFolders(folder);
    Options options =
        description.format().equals("parquet") ? new Options(description.options()) : Options.NONE;
    FileLayout layout =
        new FileLayout(
            Formats.named("parquet"),
            description.schema(),
            description.partitionedBy(),
            options,
            Semantics.DEFAULT);
    List<PartFiles.Written> written =
        rows.run((query, plan) -> PartFiles.write(query, plan, layout, folder));
    List<Contents.File> added = new ArrayList<>();
    for (PartFiles.Written file : written) {
      if (file.rows() == 0) {
        Files.delete(folder.resolve(file.path()));
      } else {
        added.add(new Contents.File(file.path(), texts(file.partition(), description)));
      }
    }
    Durable.syncTree(folder);
    List<Contents.File> files =
        Stream.concat(
                table.files().stream().filter(keeps(mode, added, description)), added.stream())
            .toList();
    contents.tables().put(description.name(), new Contents.Table(table.id(), description, files));
    return written.stream().mapToLong(PartFiles.Written::rows).sum();
  }

  /** Takes note of the table's newest version. */
  FolderTable at(Contents.Table newest) {
    version = newest;
    return this;
  }

  private static Predicate<Contents.File> keeps(
      WriteMode mode, List<Contents.File> added, TableDescription table) {
    if (mode instanceof WriteMode.Overwrite overwrite) {
      return file ->
          !overwrite.partition().entrySet().stream()
              .allMatch(
                  fixed ->
                      Objects.equals(
                          file.partition().get(table.partitionedBy().indexOf(fixed.getKey())),
                          text(fixed.getValue().value(), fixed.getValue().type())));
    }
    Set<List<@Nullable String>> filled =
        added.stream().map(Contents.File::partition).collect(Collectors.toSet());
    return file -> mode instanceof WriteMode.Append || !filled.contains(file.partition());
  }

  private static List<StructField> keys(TableDescription table) {
    return table.partitionedBy().stream().map(table.schema()::apply).toList();
  }

  private static List<@Nullable String> texts(
      List<@Nullable Object> values, TableDescription table) {
    return IntStream.range(0, values.size())
        .<@Nullable String>mapToObj(key -> text(values.get(key), keys(table).get(key).dataType()))
        .toList();
  }

  private static @Nullable String text(@Nullable Object value, DataType type) {
    return value == null ? null : ValueText.cast(value, type, Semantics.DEFAULT);
  }

  private Contents.Table current() {
    Contents.Table table = catalog.read().withId(id);
    if (table == null) {
      throw CatalogErrors.noSuchTable(name().toString());
    }
    return table;
  }

  private Source open() {
    Contents.Table table = current();
    List<StructField> keys = keys(table.description());
    List<DataFile> all = new ArrayList<>();
    Map<List<@Nullable String>, List<DataFile>> byPartition = new LinkedHashMap<>();
    for (Contents.File file : table.files()) {
      all.add(DataFile.of(catalog.folderOf(id).resolve(file.path())));
      byPartition
          .computeIfAbsent(file.partition(), unused -> new ArrayList<>())
          .add(all.get(all.size() - 1));
    }
    FileInput input = new FileInput("table " + name(), all, Options.NONE, Semantics.DEFAULT, null);
    if (keys.isEmpty()) {
      return Formats.named("parquet").open(input, schema());
    }
    List<Partitioning.Partition> partitions = new ArrayList<>();
    byPartition.forEach(
        (texts, files) ->
            partitions.add(
                new Partitioning.Partition(
                    IntStream.range(0, keys.size())
                        .<@Nullable Object>mapToObj(
                            key -> value(texts.get(key), keys.get(key).dataType()))
                        .toList(),
                    files)));
    return PartitionedSource.open(
        Formats.named("parquet"), input, schema(), new Partitioning(keys, partitions));
  }

  private static @Nullable Object value(@Nullable String text, DataType type) {
    return text == null
        ? null
        : Constants.evaluate(
            Casts.cast(
                Literal.of(text),
                Kind.of(type) == Kind.STRING ? DataTypes.StringType : type,
                Semantics.DEFAULT));
  }
}
