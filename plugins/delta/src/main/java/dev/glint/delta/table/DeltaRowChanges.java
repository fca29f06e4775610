package dev.glint.delta.table;

import dev.glint.core.fs.Locations;
import dev.glint.delta.log.DeltaCommit;
import dev.glint.delta.log.DeltaProperties;
import dev.glint.delta.log.LogObject;
import dev.glint.delta.log.LoggedFile;
import dev.glint.error.GeneralErrors;
import dev.glint.execution.plan.RowSink;
import dev.glint.execution.scan.Domain;
import dev.glint.execution.scan.Source;
import dev.glint.execution.text.Options;
import dev.glint.formats.table.TableFileSource;
import dev.glint.spi.catalog.RowChanges;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** MERGE, UPDATE and DELETE on one snapshot. The files that hold a changed row are rewritten. */
final class DeltaRowChanges implements RowChanges {
  private final DeltaTable table;
  private final Semantics semantics;
  private final Options options;

  /** The domains of each search of the whole table. A file outside them all could not matter. */
  private final List<List<Domain>> searches = new CopyOnWriteArrayList<>();

  private final List<Source> scans = new ArrayList<>();
  private @Nullable DeltaSink changeData;

  DeltaRowChanges(DeltaTable table, Semantics semantics) {
    this.table = table;
    this.semantics = semantics;
    this.options = new Options(table.address().options());
  }

  @Override
  public Source scan(Predicate<String> wanted) {
    // Only a search of the whole table wants a file that it has never heard of.
    Source rows =
        wanted.test("")
            ? table.scan(table.snapshot().files().values(), semantics, searches::add)
            : table.scan(files(wanted), semantics);
    scans.add(rows);
    return rows;
  }

  @Override
  public @Nullable RowSink changeData() {
    if (table.configuration().isOn(DeltaProperties.CHANGE_FEED)) {
      StructType stored =
          table.columns().written(table.configuration()).add(ChangeFeed.COLUMNS.apply(0));
      changeData =
          new DeltaSink(
              table,
              Locations.child(table.snapshot().root(), "_change_data"),
              stored,
              options,
              semantics) {
            @Override
            public String describe() {
              return "change data of " + table.label();
            }

            @Override
            protected DeltaCommit prepare(List<Source> read) {
              throw GeneralErrors.internal("Change data has no commit of its own.");
            }

            @Override
            public long commit(List<Source> read) {
              return 0;
            }
          };
    }
    return changeData;
  }

  @Override
  public RowSink replace(Set<String> replaced, Summary summary) {
    return new DeltaSink(table, options, semantics) {
      @Override
      public String describe() {
        return summary.operation().toLowerCase(Locale.ROOT) + " in " + table.label();
      }

      @Override
      protected DeltaCommit prepare(List<Source> read) {
        List<LoggedFile> removed = DeltaRowChanges.this.files(replaced::contains);
        long inserted =
            files().stream().mapToLong(NewFile::rows).sum() - summary.updated() - summary.copied();
        DeltaCommit commit =
            table
                .begin(summary.operation(), LogObject.EMPTY)
                .remove(removed, true)
                .reads(searched(read))
                .metrics(metrics(summary, inserted, removed.size()));
        if (changeData != null) {
          for (NewFile file : changeData.files()) {
            commit.action("cdc", changeData.entry(file).with("dataChange", false));
          }
        }
        return commit;
      }

      @Override
      void keep() {
        super.keep();
        if (changeData != null) {
          changeData.keep();
        }
      }
    };
  }

  private List<LoggedFile> files(Predicate<String> wanted) {
    return table.snapshot().files().values().stream()
        .filter(file -> wanted.test(Locations.toEscapedUri(file.path(table.snapshot().root()))))
        .toList();
  }

  private Predicate<LoggedFile> searched(List<Source> read) {
    if (searches.isEmpty()
        || read.stream()
            .anyMatch(
                source -> source.describe().equals(table.label()) && !scans.contains(source))) {
      return file -> true;
    }
    TableFileSource layout = table.scan(List.of(), semantics);
    PartitionValues partitions = new PartitionValues(table.columns(), semantics);
    return file ->
        searches.stream()
            .anyMatch(domains -> layout.mayMatch(table.dataFile(file, partitions), domains));
  }

  private static LogObject metrics(Summary summary, long inserted, int removedFiles) {
    return summary.operation().equals("MERGE")
        ? LogObject.of(
            "numTargetRowsInserted",
            inserted,
            "numTargetRowsUpdated",
            summary.updated(),
            "numTargetRowsDeleted",
            summary.deleted(),
            "numTargetRowsCopied",
            summary.copied(),
            "numTargetFilesRemoved",
            removedFiles)
        : LogObject.of(
            "numUpdatedRows",
            summary.updated(),
            "numDeletedRows",
            summary.deleted(),
            "numCopiedRows",
            summary.copied(),
            "numRemovedFiles",
            removedFiles);
  }
}
