package dev.glint.session.warehouse.folder;

import static java.util.Objects.requireNonNull;

import dev.glint.core.commit.Commit;
import dev.glint.core.fs.Locations;
import dev.glint.core.task.Cancellation;
import dev.glint.error.GeneralErrors;
import dev.glint.error.OutputErrors;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.plan.Plan;
import dev.glint.execution.plan.Query;
import dev.glint.execution.plan.Scan;
import dev.glint.execution.plan.ScanHints;
import dev.glint.execution.runtime.QueryOptions;
import dev.glint.execution.scan.Source;
import dev.glint.execution.text.Options;
import dev.glint.execution.vector.Batch;
import dev.glint.formats.Formats;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.file.FileInput;
import dev.glint.formats.file.InlineContents;
import dev.glint.formats.listing.DiscoveredPartitions;
import dev.glint.formats.listing.PartitionedSource;
import dev.glint.formats.output.FileLayout;
import dev.glint.formats.output.PartFiles;
import dev.glint.rdd.GlintContext;
import dev.glint.rdd.RDD;
import dev.glint.session.run.Schemas;
import dev.glint.session.warehouse.Change;
import dev.glint.session.warehouse.Fragment;
import dev.glint.session.warehouse.PartitionKey;
import dev.glint.session.warehouse.StagingArea;
import dev.glint.session.warehouse.TableVersion;
import dev.glint.session.warehouse.WarehouseVersion;
import dev.glint.spi.FileSystem;
import dev.glint.spi.catalog.TableDescription;
import dev.glint.spi.format.FileFormat;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A transaction's files, as the drafts of one {@link Commit} to the warehouse's folder. The log
 * entry is the last file that it adds, so the commit happens as that appears. Small files are
 * inline in that entry, which is then all that the commit writes.
 */
final class FolderStagingArea implements StagingArea {
  /** The most that one write, and one transaction, keep inline. */
  private static final long MAX_INLINE_WRITE_BYTES = 16 << 10;

  private static final long MAX_INLINE_BYTES = 256 << 10;

  private final FolderStore store;
  private final GlintContext context;
  private final FileSystem files;

  /** The draft of each new fragment, by its name. */
  private final Map<String, String> drafts = new ConcurrentHashMap<>();

  /** The drafts that queries have opened. */
  private final Set<String> opened = ConcurrentHashMap.newKeySet();

  private final AtomicLong inlineBytes = new AtomicLong();
  private @Nullable Commit commit;
  private boolean madeRoot;

  FolderStagingArea(FolderStore store, GlintContext context) {
    this.store = store;
    this.context = context;
    this.files = store.files();
  }

  @Override
  public ScanHints hints() {
    return PartFiles.HINTS;
  }

  @Override
  public Written write(
      TableDescription table,
      Query query,
      RDD<Batch> rows,
      List<DataType> types,
      boolean mayInline) {
    return write(table, table.schema(), table.partitionedBy(), query, rows, mayInline);
  }

  @Override
  public Fragment toFile(Fragment fragment) {
    String name = "part-" + UUID.randomUUID() + ".parquet";
    try (Cancellation.Binding ignored = store.useSettings()) {
      String draft = Commit.draftIn(change().drafts());
      try (OutputStream out = files.create(draft)) {
        requireNonNull(fragment.inline()).writeTo(out);
      }
      drafts.put(name, draft);
    } catch (IOException e) {
      throw OutputErrors.cannotWrite(store.root(), e);
    }
    return new Fragment(name, fragment.bytes(), null);
  }

  @Override
  public void materialize(TableVersion table, long version) {
    try (Cancellation.Binding ignored = store.useSettings()) {
      for (List<Fragment> partition : table.partitions().values()) {
        for (Fragment fragment : partition) {
          InlineContents inline = fragment.inline();
          if (inline != null && fragment.last() <= version) {
            inline.store(files, pathOf(table, fragment));
          }
        }
      }
    } catch (IOException ignored) {
      // One who may not write the folder gets the names alone.
    }
  }

  @Override
  public Fragment merge(TableVersion table, List<Fragment> fragments) {
    TableDescription description = table.description();
    int width = description.schema().size() - description.partitionedBy().size();
    StructType stored = Schemas.of(description.schema().toList().subList(0, width));
    Source source = parquet().open(input(table, files(table, fragments)), stored);
    Plan rows = new Scan(source, IntStream.range(0, width).boxed().toList(), Literal.TRUE);
    try (Query query = new Query(context, QueryOptions.defaults(1))) {
      RDD<Batch> joined = query.lineage(rows, ScanHints.NONE).coalesce(1);
      List<Fragment> merged =
          write(description, stored, List.of(), query, joined, true).fragments().values().stream()
              .flatMap(List::stream)
              .toList();
      if (merged.size() != 1) {
        throw GeneralErrors.internal("A merge gave " + merged.size() + " files.");
      }
      return merged.get(0);
    }
  }

  @Override
  public Source open(TableVersion table) {
    List<StructField> keys = table.description().partitionColumns();
    List<DataFile> all =
        files(table, table.partitions().values().stream().flatMap(List::stream).toList());
    Iterator<DataFile> each = all.iterator();
    List<DiscoveredPartitions.Partition> partitions = new ArrayList<>();
    table
        .partitions()
        .forEach(
            (key, fragments) -> {
              List<DataFile> own = fragments.stream().map(fragment -> each.next()).toList();
              partitions.add(new DiscoveredPartitions.Partition(key.values(keys), own));
            });
    StructType schema = table.description().schema();
    return keys.isEmpty()
        ? parquet().open(input(table, all), schema)
        : PartitionedSource.open(
            parquet(), input(table, all), schema, new DiscoveredPartitions(keys, partitions));
  }

  @Override
  public String pathOf(TableVersion table, Fragment fragment) {
    String draft = drafts.get(fragment.name());
    return draft != null
        ? draft
        : Locations.child(store.root(), FolderStore.pathOf(table.id(), fragment.name()));
  }

  @Override
  public void commit(
      java.util.function.Function<WarehouseVersion, List<Change>> planner, boolean stillRead) {
    Commit change = change();
    try (Cancellation.Binding ignored = store.useSettings()) {
      Map<String, String> published = new HashMap<>(drafts);
      for (String name : stillRead ? opened : Set.<String>of()) {
        published.put(name, copy(requireNonNull(drafts.get(name)), change));
      }
      store.start(change);
      change.publish(
          exists -> {
            WarehouseVersion newest = store.latest();
            if (!store.log.isStarted()) {
              throw new IOException("its catalog has been removed");
            }
            List<Change> changes = planner.apply(newest);
            if (changes.isEmpty()) {
              return null;
            }
            List<Commit.Addition> added = new ArrayList<>();
            for (Change each : changes) {
              if (each instanceof Change.PutTable put && put.table().isMaterializedView()) {
                store.markMaterializedViews();
              } else if (each instanceof Change.Rewrite rewrite) {
                for (Fragment fragment : rewrite.added()) {
                  if (fragment.inline() == null) {
                    added.add(
                        new Commit.Addition(
                            requireNonNull(published.get(fragment.name())),
                            FolderStore.pathOf(rewrite.id(), fragment.name())));
                  }
                }
              }
            }
            added.add(store.log.draftEntry(change, newest.version() + 1, changes, added.isEmpty()));
            return new Commit.Changes(added, List.of());
          });
    } catch (IOException e) {
      throw OutputErrors.cannotWrite(store.root(), e);
    }
  }

  @Override
  public synchronized void close() {
    if (commit != null) {
      commit.close();
    }
    try {
      // It is only empty, and so only goes, if the first write has failed.
      if (madeRoot) {
        files.delete(store.root());
      }
    } catch (IOException ignored) {
      // An empty folder is an empty warehouse.
    }
  }

  private Written write(
      TableDescription table,
      StructType schema,
      List<String> keys,
      Query query,
      RDD<Batch> rows,
      boolean mayInline) {
    Options options = new Options(table.options());
    if (!table.format().equals("parquet")) {
      options = Options.NONE.with(PartFiles.MAX_RECORDS, options.text(PartFiles.MAX_RECORDS, "0"));
    }
    FileLayout layout = new FileLayout(parquet(), schema, keys, options, Semantics.DEFAULT);
    List<StructField> columns = keys.stream().map(schema::apply).toList();
    Map<PartitionKey, List<Fragment>> fragments = new LinkedHashMap<>();
    long count = 0;
    long room = mayInline && inlineBytes.get() < MAX_INLINE_BYTES ? MAX_INLINE_WRITE_BYTES : 0;
    for (PartFiles.Written file :
        PartFiles.write(query, rows, layout, change(), store.root(), room)) {
      if (file.rows() > 0) {
        if (file.inline() == null) {
          drafts.put(file.name(), file.draft());
        } else {
          inlineBytes.addAndGet(file.bytes());
        }
        fragments
            .computeIfAbsent(
                PartitionKey.of(file.partition(), columns), unused -> new ArrayList<>())
            .add(new Fragment(file.name(), file.bytes(), null).withInline(file.inline()));
        count += file.rows();
      }
    }
    return new Written(fragments, count);
  }

  private synchronized Commit change() {
    if (commit == null) {
      try (Cancellation.Binding ignored = store.useSettings()) {
        if (!store.log.exists()) {
          madeRoot = files.status(store.root()) == null;
          files.createFolder(store.root());
        }
        commit = Commit.to(store.root());
      } catch (IOException e) {
        throw OutputErrors.cannotWrite(store.root(), e);
      }
    }
    return commit;
  }

  /** Publishing moves a draft, so one that an open result still reads is copied first. */
  private String copy(String draft, Commit change) throws IOException {
    String copy = Commit.draftIn(change.drafts());
    try (InputStream in = files.read(draft);
        OutputStream out = files.create(copy)) {
      in.transferTo(out);
    }
    return copy;
  }

  private List<DataFile> files(TableVersion table, List<Fragment> fragments) {
    List<String> paths = new ArrayList<>();
    for (Fragment fragment : fragments) {
      if (drafts.containsKey(fragment.name())) {
        opened.add(fragment.name());
      }
      if (fragment.inline() == null) {
        paths.add(pathOf(table, fragment));
      }
    }
    Iterator<DataFile> stored = store.dataFiles(paths).iterator();
    List<DataFile> all = new ArrayList<>();
    try (Cancellation.Binding ignored = store.useSettings()) {
      for (Fragment fragment : fragments) {
        InlineContents inline = fragment.inline();
        all.add(inline == null ? stored.next() : DataFile.inline(pathOf(table, fragment), inline));
      }
    }
    return all;
  }

  private static FileInput input(TableVersion table, List<DataFile> files) {
    return new FileInput(table.description().label(), files, Options.NONE, Semantics.DEFAULT, null);
  }

  private static FileFormat parquet() {
    return Formats.named("parquet");
  }
}
