package dev.glint.session.warehouse.folder;

import static dev.glint.session.warehouse.folder.RecordMembers.checkMembers;
import static dev.glint.session.warehouse.folder.RecordMembers.checkedId;
import static dev.glint.session.warehouse.folder.RecordMembers.checkedPath;
import static dev.glint.session.warehouse.folder.RecordMembers.required;
import static dev.glint.session.warehouse.folder.RecordMembers.struct;

import dev.glint.session.warehouse.Change;
import dev.glint.session.warehouse.ColumnHistory;
import dev.glint.session.warehouse.Fragment;
import dev.glint.session.warehouse.ObsoleteFragments;
import dev.glint.session.warehouse.PartitionKey;
import dev.glint.session.warehouse.TableVersion;
import dev.glint.session.warehouse.folder.DefinitionRecords.ClusteringRecord;
import dev.glint.session.warehouse.folder.DefinitionRecords.HistoryRecord;
import dev.glint.session.warehouse.folder.DefinitionRecords.RulesRecord;
import dev.glint.spi.catalog.DatabaseDescription;
import dev.glint.spi.catalog.Materialization;
import dev.glint.spi.catalog.ObjectName;
import dev.glint.spi.catalog.StoredFunction;
import dev.glint.spi.catalog.StoredView;
import dev.glint.spi.catalog.TableDescription;
import dev.glint.spi.catalog.TableRules;
import dev.glint.spi.catalog.ViewText;
import dev.glint.types.Semantics;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The objects of {@code catalog.json} and of the log's entries, as Jackson binds them. The names of
 * their components are the stored format, which every later release must read; see docs/tables.md.
 */
final class CatalogRecords {
  private CatalogRecords() {}

  /** Format 1 has no {@code version}, {@code functions} or {@code garbage}. */
  record CatalogRecord(
      int formatVersion,
      @Nullable Long version,
      List<DatabaseRecord> databases,
      List<TableRecord> tables,
      List<ViewRecord> views,
      @Nullable List<FunctionRecord> functions,
      @Nullable List<GarbageRecord> garbage) {}

  /** Each change is the members of a {@link ChangeRecord}, after a member that names its kind. */
  record EntryRecord(int formatVersion, List<Map<String, Object>> changes) {}

  /** The stored form of a {@link Change}. */
  sealed interface ChangeRecord {
    Change toChange();

    static ChangeRecord of(Change change) {
      if (change instanceof Change.PutDatabase put) {
        return DatabaseRecord.of(put.database());
      } else if (change instanceof Change.DropDatabase drop) {
        return new DropDatabaseRecord(drop.name());
      } else if (change instanceof Change.PutView put) {
        return ViewRecord.of(put.view());
      } else if (change instanceof Change.DropView drop) {
        return new DropViewRecord(drop.name().database(), drop.name().name());
      } else if (change instanceof Change.PutFunction put) {
        return FunctionRecord.of(put.function());
      } else if (change instanceof Change.DropFunction drop) {
        return new DropFunctionRecord(drop.name().database(), drop.name().name());
      } else if (change instanceof Change.PutTable put) {
        return TableRecord.of(put.id(), null, put.table(), put.history(), null);
      } else if (change instanceof Change.DropTable drop) {
        return new DropTableRecord(drop.id());
      } else if (change instanceof Change.Rewrite rewrite) {
        return new RewriteRecord(
            rewrite.id(),
            rewrite.partition().texts(),
            rewrite.removed(),
            FileRecord.of(rewrite.added()));
      }
      throw new IllegalArgumentException("No stored form for " + change);
    }
  }

  record DatabaseRecord(
      String name, String comment, @Nullable String location, Map<String, String> properties)
      implements ChangeRecord {
    static DatabaseRecord of(DatabaseDescription database) {
      return new DatabaseRecord(
          database.name(),
          database.comment(),
          database.location(),
          new TreeMap<>(database.properties()));
    }

    @Override
    public Change toChange() {
      checkMembers(this, "location");
      return new Change.PutDatabase(new DatabaseDescription(name, comment, location, properties));
    }
  }

  /**
   * In the log, a table has no {@code changed}, {@code rowsHash}, {@code thinned} or {@code files}.
   */
  record TableRecord(
      String id,
      @Nullable Long changed,
      @Nullable Long rowsHash,
      @Nullable Long thinned,
      String database,
      String name,
      Map<String, Object> schema,
      String format,
      @Nullable String location,
      @Nullable String comment,
      Map<String, String> defaults,
      Map<String, String> options,
      Map<String, String> properties,
      List<String> partitionedBy,
      @Nullable MaterializationRecord materialization,
      @Nullable RulesRecord rules,
      @Nullable ClusteringRecord clustering,
      @Nullable HistoryRecord history,
      @Nullable List<TableFileRecord> files)
      implements ChangeRecord {

    static TableRecord of(
        String id,
        @Nullable TableVersion rows,
        TableDescription table,
        ColumnHistory history,
        @Nullable List<TableFileRecord> files) {
      return new TableRecord(
          id,
          rows == null ? null : rows.changed(),
          rows == null ? null : rows.rowsHash(),
          rows == null ? null : rows.thinned(),
          table.name().database(),
          table.name().name(),
          CatalogJson.members(table.schema().json()),
          table.format(),
          table.location(),
          table.comment(),
          new TreeMap<>(table.defaults()),
          new TreeMap<>(table.options()),
          new TreeMap<>(table.properties()),
          table.partitionedBy(),
          MaterializationRecord.of(table),
          RulesRecord.of(table.rules()),
          ClusteringRecord.of(table.clustering()),
          HistoryRecord.of(history),
          files);
    }

    @Override
    public Change.PutTable toChange() {
      checkMembers(
          this,
          "changed",
          "rowsHash",
          "thinned",
          "location",
          "comment",
          "materialization",
          "rules",
          "clustering",
          "history",
          "files");
      return new Change.PutTable(
          checkedId(id),
          new TableDescription(
              new ObjectName(database, name),
              struct(schema),
              defaults,
              format,
              options,
              partitionedBy,
              location,
              comment,
              properties,
              materialization == null ? null : materialization.toMaterialization(),
              rules == null ? TableRules.NONE : rules.toRules(),
              clustering == null ? null : clustering.toClustering()),
          history == null ? ColumnHistory.NONE : history.toHistory());
    }
  }

  /** The query is stored as that of a view of the table's name. */
  record MaterializationRecord(
      ViewRecord view, List<String> sourceVersions, @Nullable String fingerprint) {
    static @Nullable MaterializationRecord of(TableDescription table) {
      Materialization made = table.materialization();
      return made == null
          ? null
          : new MaterializationRecord(
              ViewRecord.of(new StoredView(table.name(), made.text(), null, Map.of())),
              made.sourceVersions(),
              made.fingerprint());
    }

    Materialization toMaterialization() {
      checkMembers(this, "fingerprint");
      return new Materialization(view.toChange().view().text(), sourceVersions, fingerprint);
    }
  }

  record ViewRecord(
      String database,
      String name,
      Map<String, Object> schema,
      String sql,
      String currentDatabase,
      @Nullable String comment,
      Boolean ansi,
      String timeZone,
      Boolean caseSensitive,
      Map<String, String> settings,
      Map<String, String> properties,
      List<String> queryColumns)
      implements ChangeRecord {
    static ViewRecord of(StoredView view) {
      ViewText text = view.text();
      return new ViewRecord(
          view.name().database(),
          view.name().name(),
          CatalogJson.members(text.schema().json()),
          text.sql(),
          text.database(),
          view.comment(),
          text.semantics().ansi(),
          text.semantics().zone().getId(),
          text.semantics().caseSensitive(),
          new TreeMap<>(text.semantics().others()),
          new TreeMap<>(view.properties()),
          text.queryColumns());
    }

    @Override
    public Change.PutView toChange() {
      checkMembers(this, "comment");
      Semantics semantics = new Semantics(ansi, ZoneId.of(timeZone), caseSensitive, settings);
      ViewText text = new ViewText(sql, currentDatabase, semantics, queryColumns, struct(schema));
      return new Change.PutView(
          new StoredView(new ObjectName(database, name), text, comment, properties));
    }
  }

  record FunctionRecord(
      String database,
      String name,
      Map<String, Object> parameters,
      List<String> defaults,
      Boolean givesTable,
      Map<String, Object> result,
      String body,
      @Nullable String comment,
      Boolean deterministic,
      Boolean readsData,
      String currentDatabase,
      Boolean ansi,
      String timeZone,
      Boolean caseSensitive,
      Map<String, String> settings)
      implements ChangeRecord {
    static FunctionRecord of(StoredFunction function) {
      Semantics semantics = function.semantics();
      return new FunctionRecord(
          function.name().database(),
          function.name().name(),
          CatalogJson.members(function.parameters().json()),
          function.defaults(),
          function.givesTable(),
          CatalogJson.members(function.result().json()),
          function.body(),
          function.comment(),
          function.deterministic(),
          function.readsData(),
          function.database(),
          semantics.ansi(),
          semantics.zone().getId(),
          semantics.caseSensitive(),
          new TreeMap<>(semantics.others()));
    }

    @Override
    public Change toChange() {
      checkMembers(this, "comment");
      return new Change.PutFunction(
          new StoredFunction(
              new ObjectName(database, name),
              struct(parameters),
              defaults,
              givesTable,
              struct(result),
              body,
              comment,
              deterministic,
              readsData,
              currentDatabase,
              new Semantics(ansi, ZoneId.of(timeZone), caseSensitive, settings)));
    }
  }

  record DropFunctionRecord(String database, String name) implements ChangeRecord {
    @Override
    public Change toChange() {
      checkMembers(this);
      return new Change.DropFunction(new ObjectName(database, name));
    }
  }

  record DropDatabaseRecord(String name) implements ChangeRecord {
    @Override
    public Change toChange() {
      checkMembers(this);
      return new Change.DropDatabase(name);
    }
  }

  record DropViewRecord(String database, String name) implements ChangeRecord {
    @Override
    public Change toChange() {
      checkMembers(this);
      return new Change.DropView(new ObjectName(database, name));
    }
  }

  record DropTableRecord(String id) implements ChangeRecord {
    @Override
    public Change toChange() {
      checkMembers(this);
      return new Change.DropTable(checkedId(id));
    }
  }

  record RewriteRecord(
      String id, List<@Nullable String> partition, List<String> removed, List<FileRecord> added)
      implements ChangeRecord {
    @Override
    public Change toChange() {
      checkMembers(this);
      return new Change.Rewrite(
          checkedId(id), new PartitionKey(partition), removed, FileRecord.fragments(added));
    }
  }

  record GarbageRecord(String id, Long born, Long died, List<FileRecord> files) {
    static GarbageRecord of(ObsoleteFragments garbage) {
      return new GarbageRecord(
          garbage.tableId(), garbage.born(), garbage.died(), FileRecord.of(garbage.fragments()));
    }

    ObsoleteFragments toFragments() {
      checkMembers(this);
      return new ObsoleteFragments(checkedId(id), FileRecord.fragments(files), born, died);
    }
  }

  record FileRecord(
      String path,
      Long bytes,
      Long first,
      Long last,
      Boolean overwrote,
      @Nullable Integer layout,
      @Nullable InlineRecord inline) {
    static List<FileRecord> of(List<Fragment> fragments) {
      return fragments.stream()
          .map(
              f ->
                  new FileRecord(
                      f.name(),
                      f.bytes(),
                      f.first(),
                      f.last(),
                      f.overwrote(),
                      f.layout(),
                      InlineRecord.of(f)))
          .toList();
    }

    static List<Fragment> fragments(List<FileRecord> files) {
      return files.stream().map(FileRecord::toFragment).toList();
    }

    Fragment toFragment() {
      checkMembers(this, "layout", "inline");
      return new Fragment(
          checkedPath(path),
          bytes,
          null,
          inline == null ? null : inline.toContents(bytes),
          first,
          last,
          overwrote,
          layout == null ? 0 : layout);
    }
  }

  /** A file as a catalog lists it. In format 1 it has only its path and its partition. */
  record TableFileRecord(
      String path,
      Long bytes,
      Long first,
      Long last,
      Boolean overwrote,
      @Nullable Integer layout,
      @Nullable InlineRecord inline,
      List<@Nullable String> partition) {
    static TableFileRecord of(Fragment f, PartitionKey key) {
      return new TableFileRecord(
          f.name(),
          f.bytes(),
          f.first(),
          f.last(),
          f.overwrote(),
          f.layout(),
          InlineRecord.of(f),
          key.texts());
    }

    Fragment toFragment(ToLongFunction<String> sizes) {
      return bytes != null
          ? new FileRecord(path, bytes, first, last, overwrote, layout, inline).toFragment()
          : new Fragment(path, sizes.applyAsLong(checkedPath(required(path, "path"))), null);
    }
  }
}
