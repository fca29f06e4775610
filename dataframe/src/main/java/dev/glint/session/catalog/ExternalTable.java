package dev.glint.session.catalog;

import static java.util.Objects.requireNonNull;

import dev.glint.error.SqlError;
import dev.glint.execution.scan.Source;
import dev.glint.execution.text.Options;
import dev.glint.formats.FileSources;
import dev.glint.formats.Formats;
import dev.glint.formats.file.FileFormat;
import dev.glint.formats.file.PartitionFolder;
import dev.glint.formats.output.FileLayout;
import dev.glint.formats.output.FileOutput;
import dev.glint.formats.output.OutputMode;
import dev.glint.rdd.GlintContext;
import dev.glint.session.run.Execution;
import dev.glint.types.Semantics;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;

/**
 * A table over files that belong to the user. They are listed again for each statement that changes
 * or refreshes it.
 */
public final class ExternalTable implements StoredTable {
  private final TableDescription description;
  private final RefreshableSource source;

  /**
   * Text without a zone is in the machine's, whichever session reads it, unless the option {@code
   * timeZone} names one.
   */
  private final Semantics semantics;

  public ExternalTable(TableDescription description, GlintContext context) {
    this.description = description;
    this.semantics = new Semantics(true, ZoneId.systemDefault(), false, Map.of());
    this.source = new RefreshableSource(description.schema(), () -> open(context));
  }

  /** A table may be made before its folder is; until then it is empty. */
  private Source open(GlintContext context) {
    FileFormat format = Formats.named(description.format());
    Options options = new Options(description.options());
    try {
      return FileSources.open(
          format,
          List.of(requireNonNull(description.location())),
          options,
          schema(),
          semantics,
          context);
    } catch (SqlError e) {
      if (!e.condition().equals("PATH_NOT_FOUND")
          || Formats.ofPath(requireNonNull(description.location())) != null) {
        throw e;
      }
      return FileSources.open(format, List.of(), options, schema(), semantics, context);
    }
  }

  @Override
  public TableDescription description() {
    return description;
  }

  @Override
  public Source source() {
    return source;
  }

  @Override
  public long insert(Execution rows, WriteMode mode) {
    FileLayout layout =
        new FileLayout(
            Formats.named(description.format()),
            description.schema(),
            description.partitionedBy(),
            new Options(description.options()),
            semantics);
    try {
      return rows.run(
          (query, plan) ->
              FileOutput.write(
                  query, plan, layout, requireNonNull(description.location()), outputMode(mode)));
    } finally {
      refresh();
    }
  }

  private OutputMode outputMode(WriteMode mode) {
    if (mode instanceof WriteMode.Overwrite overwrite) {
      return new OutputMode.Overwrite(
          overwrite.partition().entrySet().stream()
              .map(
                  fixed ->
                      PartitionFolder.of(
                          fixed.getKey(),
                          fixed.getValue().value(),
                          fixed.getValue().type(),
                          semantics))
              .toList());
    }
    return mode instanceof WriteMode.Append
        ? new OutputMode.Append()
        : new OutputMode.ReplacePartitions();
  }

  @Override
  public void refresh() {
    source.refresh();
  }
}
