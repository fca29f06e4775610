package dev.glint.session.catalog;

import static java.util.Objects.requireNonNull;

import dev.glint.error.GeneralErrors;
import dev.glint.execution.scan.Source;
import dev.glint.formats.FileSources;
import dev.glint.formats.Formats;
import dev.glint.formats.file.Options;
import dev.glint.rdd.GlintContext;
import dev.glint.session.run.Execution;
import dev.glint.types.Semantics;
import java.util.List;

/**
 * A table over files that belong to the user. They are listed again for each statement that changes
 * or refreshes it.
 */
final class ExternalTable implements StoredTable {
  private final TableDescription description;
  private final RefreshableSource source;

  ExternalTable(TableDescription description, GlintContext context) {
    this.description = description;
    this.source =
        new RefreshableSource(
            description.schema(),
            () ->
                FileSources.open(
                    Formats.named(description.format()),
                    List.of(requireNonNull(description.location())),
                    new Options(description.options()),
                    description.schema(),
                    Semantics.DEFAULT,
                    context));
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
    throw GeneralErrors.unsupported("writing to a table that has a LOCATION");
  }

  @Override
  public void refresh() {
    source.refresh();
  }
}
