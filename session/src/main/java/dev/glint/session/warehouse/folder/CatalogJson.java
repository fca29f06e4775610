package dev.glint.session.warehouse.folder;

import static dev.glint.session.warehouse.folder.RecordMembers.required;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.jr.ob.JSON;
import dev.glint.error.SqlError;
import dev.glint.error.WarehouseErrors;
import dev.glint.session.warehouse.Change;
import dev.glint.session.warehouse.Fragment;
import dev.glint.session.warehouse.ObsoleteFragments;
import dev.glint.session.warehouse.PartitionKey;
import dev.glint.session.warehouse.TableVersion;
import dev.glint.session.warehouse.WarehouseVersion;
import dev.glint.session.warehouse.folder.CatalogRecords.CatalogRecord;
import dev.glint.session.warehouse.folder.CatalogRecords.ChangeRecord;
import dev.glint.session.warehouse.folder.CatalogRecords.DatabaseRecord;
import dev.glint.session.warehouse.folder.CatalogRecords.DropDatabaseRecord;
import dev.glint.session.warehouse.folder.CatalogRecords.DropFunctionRecord;
import dev.glint.session.warehouse.folder.CatalogRecords.DropTableRecord;
import dev.glint.session.warehouse.folder.CatalogRecords.DropViewRecord;
import dev.glint.session.warehouse.folder.CatalogRecords.EntryRecord;
import dev.glint.session.warehouse.folder.CatalogRecords.FunctionRecord;
import dev.glint.session.warehouse.folder.CatalogRecords.GarbageRecord;
import dev.glint.session.warehouse.folder.CatalogRecords.RewriteRecord;
import dev.glint.session.warehouse.folder.CatalogRecords.TableFileRecord;
import dev.glint.session.warehouse.folder.CatalogRecords.TableRecord;
import dev.glint.session.warehouse.folder.CatalogRecords.ViewRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Reads and writes a catalog and its log's entries, in the form of {@link CatalogRecords}. */
final class CatalogJson {
  static final int FORMAT_VERSION = 2;

  /** Jackson jr, since databind would add a quarter of a second to opening a warehouse. */
  private static final JSON JACKSON =
      JSON.std.with(
          JSON.Feature.WRITE_NULL_PROPERTIES,
          JSON.Feature.WRITE_RECORD_FIELDS_IN_DECLARATION_ORDER);

  private static final Map<String, Class<? extends ChangeRecord>> CHANGE_KINDS =
      Map.of(
          "putDatabase",
          DatabaseRecord.class,
          "dropDatabase",
          DropDatabaseRecord.class,
          "putView",
          ViewRecord.class,
          "dropView",
          DropViewRecord.class,
          "putFunction",
          FunctionRecord.class,
          "dropFunction",
          DropFunctionRecord.class,
          "putTable",
          TableRecord.class,
          "dropTable",
          DropTableRecord.class,
          "rewrite",
          RewriteRecord.class);

  /** One version whole, and the files of older ones that may not have been deleted yet. */
  record Catalog(int format, WarehouseVersion contents, List<ObsoleteFragments> garbage) {}

  private record Versioned(@Nullable Integer formatVersion) {}

  private CatalogJson() {}

  static byte[] writeCatalog(Catalog catalog) throws IOException {
    WarehouseVersion contents = catalog.contents();
    return JACKSON
        .with(JSON.Feature.PRETTY_PRINT_OUTPUT)
        .asBytes(
            new CatalogRecord(
                FORMAT_VERSION,
                contents.version(),
                contents.databases().values().stream().map(DatabaseRecord::of).toList(),
                contents.tables().values().stream().map(CatalogJson::withFiles).toList(),
                contents.views().values().stream().map(ViewRecord::of).toList(),
                contents.functions().values().stream().map(FunctionRecord::of).toList(),
                catalog.garbage().stream().map(GarbageRecord::of).toList()));
  }

  /** {@code sizes} gives a file's size by its path in the warehouse, which format 1 leaves out. */
  static Catalog readCatalog(byte[] bytes, String file, ToLongFunction<String> sizes) {
    try {
      CatalogRecord stored = read(bytes, file, CatalogRecord.class);
      RecordMembers.checkMembers(stored, "version", "functions", "garbage");
      WarehouseVersion contents =
          WarehouseVersion.EMPTY
              .apply(changes(stored.databases()))
              .apply(changes(stored.views()))
              .apply(changes(requireNonNullElse(stored.functions(), List.<FunctionRecord>of())));
      for (TableRecord table : stored.tables()) {
        Change.PutTable put = table.toChange();
        contents = contents.apply(changesToMake(put, required(table.files(), "files"), sizes));
        TableVersion made = requireNonNull(contents.tables().get(put.id()));
        contents =
            contents.with(
                made.thinnedIn(requireNonNullElse(table.thinned(), 0L))
                    .changedIn(
                        requireNonNullElse(table.changed(), 0L),
                        requireNonNullElse(table.rowsHash(), made.rowsHash())));
      }
      List<GarbageRecord> garbage = requireNonNullElse(stored.garbage(), List.of());
      return new Catalog(
          stored.formatVersion(),
          contents.numbered(
              stored.formatVersion() == 1 ? 0 : required(stored.version(), "version")),
          garbage.stream().map(each -> required(each, "garbage[]").toFragments()).toList());
    } catch (IOException | IllegalArgumentException | ClassCastException | DateTimeException e) {
      throw damaged(file, e);
    }
  }

  static byte[] writeEntry(List<Change> changes) throws IOException {
    List<Map<String, Object>> objects = new ArrayList<>();
    for (Change change : changes) {
      ChangeRecord stored = ChangeRecord.of(change);
      Map<String, Object> object = new LinkedHashMap<>();
      CHANGE_KINDS.forEach(
          (kind, type) -> {
            if (type.isInstance(stored)) {
              object.put("change", kind);
            }
          });
      object.putAll(RecordMembers.membersOf((Record) stored));
      // In the log, a table comes without its files.
      object.keySet().removeAll(Set.of("changed", "rowsHash", "thinned", "files"));
      objects.add(object);
    }
    return JACKSON.asBytes(new EntryRecord(FORMAT_VERSION, objects));
  }

  static List<Change> readEntry(byte[] bytes, String file) {
    try {
      List<Change> changes = new ArrayList<>();
      for (Map<String, Object> object :
          required(read(bytes, file, EntryRecord.class).changes(), "changes")) {
        Object kind = required(required(object, "change").get("change"), "change");
        Class<? extends ChangeRecord> type = CHANGE_KINDS.get(kind.toString());
        if (type == null) {
          throw new IllegalArgumentException("there is no change " + kind);
        }
        changes.add(JACKSON.beanFrom(type, text(object)).toChange());
      }
      return changes;
    } catch (IOException | IllegalArgumentException | ClassCastException | DateTimeException e) {
      throw damaged(file, e);
    }
  }

  static SqlError damaged(String file, Exception cause) {
    return WarehouseErrors.damagedCatalog(
            file, "is damaged (" + String.valueOf(cause.getMessage()).replace('\n', ' ') + ")")
        .causedBy(cause);
  }

  static Map<String, Object> members(String json) {
    try {
      return JACKSON.mapFrom(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String text(Object value) {
    try {
      return JACKSON.asString(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Checks the version first, since a newer format need not fit these records. */
  private static <T> T read(byte[] bytes, String file, Class<T> type) throws IOException {
    int format =
        required(
            required(JACKSON.beanFrom(Versioned.class, bytes), "formatVersion").formatVersion(),
            "formatVersion");
    if (format < 1 || format > FORMAT_VERSION) {
      throw WarehouseErrors.newerFormat(file, format, FORMAT_VERSION);
    }
    return JACKSON.beanFrom(type, bytes);
  }

  private static List<Change> changes(Collection<? extends ChangeRecord> records) {
    return records.stream().map(ChangeRecord::toChange).toList();
  }

  private static TableRecord withFiles(TableVersion table) {
    List<TableFileRecord> files = new ArrayList<>();
    table
        .partitions()
        .forEach(
            (key, fragments) ->
                fragments.forEach(each -> files.add(TableFileRecord.of(each, key))));
    return TableRecord.of(table.id(), table, table.description(), table.history(), files);
  }

  private static List<Change> changesToMake(
      Change.PutTable put, List<TableFileRecord> files, ToLongFunction<String> sizes) {
    String id = put.id();
    Map<PartitionKey, List<Fragment>> partitions = new LinkedHashMap<>();
    for (TableFileRecord file : files) {
      Fragment fragment =
          required(file, "files[]")
              .toFragment(name -> sizes.applyAsLong(FolderStore.pathOf(id, name)));
      PartitionKey key = new PartitionKey(required(file.partition(), "partition"));
      partitions.computeIfAbsent(key, unused -> new ArrayList<>()).add(fragment);
    }
    List<Change> changes = new ArrayList<>(List.of(put));
    partitions.forEach(
        (key, fragments) -> changes.add(new Change.Rewrite(id, key, List.of(), fragments)));
    return changes;
  }
}
