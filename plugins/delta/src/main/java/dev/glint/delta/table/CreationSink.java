package dev.glint.delta.table;

import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import dev.glint.delta.log.DeltaCommit;
import dev.glint.delta.log.DeltaLog;
import dev.glint.delta.log.LogObject;
import dev.glint.error.DeltaErrors;
import dev.glint.error.OutputErrors;
import dev.glint.execution.scan.Source;
import dev.glint.execution.text.Options;
import dev.glint.spi.FileStatus;
import dev.glint.spi.FileSystem;
import dev.glint.spi.catalog.change.Clustering;
import dev.glint.syntax.Statement.IfExists;
import dev.glint.types.Semantics;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes a table with its rows, or replaces the definition and the rows of one. */
final class CreationSink extends DeltaSink {
  private final IfExists ifExists;
  private final @Nullable Clustering clustering;

  CreationSink(
      DeltaTable table,
      IfExists ifExists,
      @Nullable Clustering clustering,
      Options options,
      Semantics semantics) {
    super(table, options, semantics);
    this.ifExists = ifExists;
    this.clustering = clustering;
  }

  @Override
  public String describe() {
    return "new " + table.label();
  }

  @Override
  public boolean begin() {
    if (table.snapshot().version() < 0) {
      claimFolder();
    } else if (ifExists == IfExists.FAIL) {
      throw DeltaErrors.exists(location());
    } else if (ifExists == IfExists.IGNORE) {
      return false;
    }
    return super.begin();
  }

  @Override
  protected DeltaCommit prepare(List<Source> read) {
    boolean replaces = table.snapshot().version() >= 0;
    String operation =
        (replaces ? "CREATE OR REPLACE TABLE" : "CREATE TABLE")
            + (files().isEmpty() ? "" : " AS SELECT");
    DeltaCommit commit =
        table.begin(
            operation,
            LogObject.of(
                "partitionBy",
                table.description().partitionedBy(),
                "description",
                table.comment(),
                "properties",
                table.properties()));
    if (clustering != null
        || table.snapshot().domains().containsKey(Definitions.CLUSTERING_DOMAIN)) {
      commit.action(
          "domainMetadata",
          Definitions.clusteringDomain(clustering, table.columns())
              .with("removed", clustering == null));
    }
    return replaces
        ? commit.reads(file -> true).remove(table.snapshot().files().values(), true)
        : commit;
  }

  /** A mark in the log's folder tells the files of a first write that failed from other data. */
  private void claimFolder() {
    String log = new DeltaLog(location()).folder();
    try {
      FileSystem files = FileSystems.of(log);
      FileStatus root = files.status(location());
      if (root != null
          && (!root.isFolder()
              || !FileSystems.list(
                      location(), name -> !name.startsWith(".") && !name.equals("_SUCCESS"))
                  .isEmpty())
          && files.status(log) == null) {
        throw DeltaErrors.folderNotEmpty(location());
      } else if (files.hasAtomicRename()) {
        files.createFolder(log);
      } else {
        files.createIfAbsent(Locations.child(log, ".created"), new byte[0]);
      }
    } catch (IOException e) {
      throw OutputErrors.cannotWrite(location(), e);
    }
  }
}
