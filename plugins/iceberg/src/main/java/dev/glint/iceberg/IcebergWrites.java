package dev.glint.iceberg;

import static java.util.Objects.requireNonNull;

import dev.glint.error.IcebergErrors;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.plan.RowSink;
import dev.glint.execution.scan.Domain;
import dev.glint.execution.scan.Source;
import dev.glint.execution.text.Options;
import dev.glint.formats.output.WriteMode;
import dev.glint.formats.table.TableFile;
import dev.glint.spi.catalog.RowChanges;
import dev.glint.sql.types.StructType;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.iceberg.AppendFiles;
import org.apache.iceberg.DataFile;
import org.apache.iceberg.OverwriteFiles;
import org.apache.iceberg.ReplacePartitions;
import org.apache.iceberg.RewriteFiles;
import org.apache.iceberg.Schema;
import org.apache.iceberg.Snapshot;
import org.apache.iceberg.SnapshotUpdate;
import org.apache.iceberg.Table;
import org.apache.iceberg.TableUtil;
import org.apache.iceberg.exceptions.CommitFailedException;
import org.apache.iceberg.exceptions.ValidationException;
import org.apache.iceberg.expressions.Expression;
import org.apache.iceberg.expressions.Expressions;

/**
 * The writes to one branch of a table. The library retries a commit that another has overtaken,
 * after it has checked that the other left alone what this one read or replaces.
 *
 * @param fixed the table as the statement has seen it
 */
record IcebergWrites(
    Table live,
    Table fixed,
    SnapshotChoice choice,
    StructType columns,
    Options options,
    IcebergFailures failures) {
  RowSink sink(WriteMode mode) {
    return sink(
        mode.describe(),
        files -> {
          if (mode instanceof WriteMode.Overwrite overwrite) {
            overwrite(overwrite, files);
          } else if (mode instanceof WriteMode.ReplacePartitions) {
            replacePartitions(files);
          } else {
            AppendFiles append = live.newAppend();
            files.forEach(append::appendFile);
            commit(append);
          }
        });
  }

  /** Changed files are written anew, whichever of the two modes the table's properties prefer. */
  RowChanges changes(SnapshotFiles snapshot) {
    List<List<Domain>> scans = new CopyOnWriteArrayList<>();
    return new RowChanges() {
      @Override
      public Source scan(Predicate<String> wanted) {
        List<TableFile> chosen = chosen(snapshot, wanted);
        return snapshot.scan(
            chosen, chosen.size() == snapshot.files().size() ? scans::add : domains -> {});
      }

      @Override
      public RowSink replace(Set<String> replaced, Summary summary) {
        return sink(
            "the changed files of",
            files -> {
              if (files.isEmpty() && replaced.isEmpty()) {
                return;
              }
              OverwriteFiles overwrite =
                  live.newOverwrite().conflictDetectionFilter(partitionsRead(scans, snapshot));
              chosen(snapshot, replaced::contains)
                  .forEach(file -> overwrite.deleteFile(snapshot.entry(file.file()).file()));
              String isolation =
                  fixed
                      .properties()
                      .get(
                          "write."
                              + summary.operation().toLowerCase(Locale.ROOT)
                              + ".isolation-level");
              if (!"snapshot".equalsIgnoreCase(isolation)) {
                overwrite.validateNoConflictingData();
              }
              commit(overwrite, files);
            });
      }
    };
  }

  /** The write whose commit puts the same rows, in other files, in the place of some. */
  IcebergSink rewrite(List<DataFile> replaced) {
    if (TableUtil.supportsRowLineage(fixed)) {
      throw IcebergErrors.lacksFeature(fixed.name(), "compact", "keeping row lineage");
    }
    return sink(
        "the compacted files of",
        files -> {
          Snapshot read = requireNonNull(choice.snapshot());
          // At the old sequence number, later equality deletes apply to the new files too.
          RewriteFiles rewrite =
              live.newRewrite()
                  .validateFromSnapshot(read.snapshotId())
                  .dataSequenceNumber(read.sequenceNumber());
          replaced.forEach(rewrite::deleteFile);
          files.forEach(rewrite::addFile);
          commit(rewrite);
        });
  }

  private static List<TableFile> chosen(SnapshotFiles snapshot, Predicate<String> wanted) {
    return snapshot.files().stream()
        .filter(file -> wanted.test(file.file().origin().uri()))
        .toList();
  }

  /**
   * Only whole partitions count as unread. A finer filter would miss another writer's equality
   * delete of a row that this write copies.
   */
  private Expression partitionsRead(List<List<Domain>> scans, SnapshotFiles snapshot) {
    Schema schema = choice.schema();
    return scans.stream()
        .map(
            domains ->
                DomainFilters.of(
                    domains, schema, schema, id -> snapshot.isConstant(schema.findField(id))))
        .reduce(Expressions::or)
        .orElse(Expressions.alwaysTrue());
  }

  private IcebergSink sink(String action, Consumer<List<DataFile>> commit) {
    return new IcebergSink(action, fixed, columns, options, failures, () -> true, commit);
  }

  private void overwrite(WriteMode.Overwrite mode, List<DataFile> files) {
    Expression replaced = Expressions.alwaysTrue();
    for (Map.Entry<String, Literal> key : mode.partition().entrySet()) {
      Object value = key.getValue().value();
      replaced =
          Expressions.and(
              replaced,
              value == null
                  ? Expressions.isNull(key.getKey())
                  : Expressions.equal(
                      key.getKey(),
                      IcebergValues.internal(choice.schema().findType(key.getKey()), value)));
    }
    commit(live.newOverwrite().overwriteByRowFilter(replaced).validateNoConflictingData(), files);
  }

  private void replacePartitions(List<DataFile> files) {
    if (files.isEmpty()) {
      return;
    }
    ReplacePartitions replace =
        live.newReplacePartitions().validateNoConflictingData().validateNoConflictingDeletes();
    files.forEach(replace::addFile);
    if (choice.snapshot() != null) {
      replace.validateFromSnapshot(choice.snapshot().snapshotId());
    }
    commit(replace);
  }

  private void commit(OverwriteFiles overwrite, List<DataFile> files) {
    files.forEach(overwrite::addFile);
    if (choice.snapshot() != null) {
      overwrite.validateFromSnapshot(choice.snapshot().snapshotId());
    }
    commit(overwrite.validateNoConflictingDeletes());
  }

  private void commit(SnapshotUpdate<?> update) {
    update.toBranch(requireNonNull(choice.branch()));
    update.set("engine-name", "glint");
    options
        .asMap()
        .forEach(
            (key, value) -> {
              if (key.startsWith(IcebergSink.SUMMARY_PREFIX)) {
                update.set(key.substring(IcebergSink.SUMMARY_PREFIX.length()), value);
              }
            });
    try {
      update.commit();
    } catch (ValidationException e) {
      // The library reports a conflict as it does a write that no state of the table would allow.
      if (Objects.equals(live.snapshot(choice.branch()), choice.snapshot())) {
        throw e;
      }
      throw new CommitFailedException(e, "%s", e.getMessage());
    }
  }
}
