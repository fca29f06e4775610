package dev.glint.session.warehouse;

import dev.glint.core.fs.Locations;
import dev.glint.error.SqlError;
import dev.glint.execution.plan.RowSink;
import dev.glint.execution.scan.Source;
import dev.glint.execution.text.Options;
import dev.glint.formats.FileSources;
import dev.glint.formats.Formats;
import dev.glint.formats.jdbc.JdbcSink;
import dev.glint.formats.jdbc.JdbcSource;
import dev.glint.formats.listing.ListedSource;
import dev.glint.formats.listing.TableListing;
import dev.glint.formats.output.FileLayout;
import dev.glint.formats.output.FileSink;
import dev.glint.formats.output.WriteMode;
import dev.glint.rdd.GlintContext;
import dev.glint.spi.catalog.TableDescription;
import dev.glint.types.Semantics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows of an external table. Its files are listed for each query, and opened if they
 * differ.
 */
public final class ExternalRows {
  private final TableDescription table;
  private final GlintContext context;
  private @Nullable Source opened;
  private Semantics openedUnder = Semantics.DEFAULT;

  ExternalRows(TableDescription table, GlintContext context) {
    this.table = table;
    this.context = context;
  }

  /**
   * A write that does not make the table replaces a remote table's rows, and not its definition.
   */
  public static RowSink sink(
      TableDescription table, WriteMode mode, boolean creates, Semantics semantics) {
    Options options = new Options(table.options());
    String location = table.location();
    if (location == null) {
      return new JdbcSink(
          creates ? options : options.with("truncate", "true"), table.schema(), mode);
    }
    return new FileSink(
        new FileLayout(
            Formats.named(table.format()),
            table.schema(),
            table.partitionedBy(),
            options,
            semantics),
        location,
        mode);
  }

  boolean isOf(TableDescription other) {
    return table.equals(other);
  }

  synchronized Source scan(Semantics semantics) {
    Options options = new Options(table.options());
    String location = table.location();
    if (location == null) {
      if (opened == null) {
        opened = JdbcSource.open(options, table.schema(), List.of());
      }
      return opened;
    }
    TableListing listing = list(location, options, semantics);
    if (!(opened instanceof ListedSource known
        && known.listing().equals(listing)
        && semantics.equals(openedUnder))) {
      opened =
          FileSources.open(
              Formats.named(table.format()),
              location,
              listing,
              options,
              table.schema(),
              semantics,
              context);
      openedUnder = semantics;
    }
    return opened;
  }

  /** A table may be made before its folder is; until then it is empty. */
  private static TableListing list(String location, Options options, Semantics semantics) {
    try {
      return TableListing.of(List.of(location), options, semantics);
    } catch (SqlError e) {
      if (!e.condition().equals("PATH_NOT_FOUND") || Formats.ofPath(location) != null) {
        throw e;
      }
      return new TableListing(List.of(), List.of(), List.of(Locations.toPath(location)), List.of());
    }
  }
}
