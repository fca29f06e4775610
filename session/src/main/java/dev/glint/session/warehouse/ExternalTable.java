package dev.glint.session.warehouse;

import dev.glint.error.AlterErrors;
import dev.glint.execution.plan.Plan;
import dev.glint.execution.plan.Query;
import dev.glint.execution.plan.RowSink;
import dev.glint.execution.plan.ScanHints;
import dev.glint.execution.scan.Source;
import dev.glint.execution.vector.Batch;
import dev.glint.formats.output.WriteMode;
import dev.glint.rdd.RDD;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.TableDescription;
import dev.glint.spi.catalog.change.TableChange;
import dev.glint.sql.types.DataType;
import dev.glint.types.Semantics;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A table over the user's own files, or over a table of another database. The warehouse keeps only
 * its description, so no rollback can undo a write to it.
 */
record ExternalTable(Warehouse warehouse, Transaction transaction, TableVersion version)
    implements Table {
  @Override
  public String id() {
    return version.id();
  }

  @Override
  public TableDescription description() {
    return version.description();
  }

  @Override
  public boolean inFiles() {
    return description().location() != null;
  }

  @Override
  public Source scan(Semantics semantics) {
    return warehouse.externalRows(version).scan(semantics);
  }

  @Override
  public RowSink write(WriteMode mode, Map<String, String> options, Semantics semantics) {
    return new ExternalSink(
        ExternalRows.sink(description().withOptions(options), mode, false, semantics), null);
  }

  /** Its files are matched to its columns by name, so those can only be added to. */
  @Override
  public void alter(List<TableChange> changes, Semantics semantics) {
    for (TableChange change : changes) {
      boolean appends =
          change instanceof TableChange.AddColumn add
              && inFiles()
              && add.parent().isEmpty()
              && add.position() == null
              && add.initialValue() == null
              && add.field().nullable();
      if (ColumnHistory.startsLayout(change) && !appends) {
        throw AlterErrors.notPossible(
            name().toString(),
            "this change of its columns, since its rows are not in the warehouse");
      } else if (change instanceof TableChange.SetLocation && !inFiles()) {
        throw AlterErrors.notPossible(name().toString(), "a LOCATION");
      }
    }
    transaction.make(new Alteration(version, changes));
  }

  /** The write that makes this table. */
  RowSink create(Edit creation, WriteMode mode, Semantics semantics) {
    return new ExternalSink(ExternalRows.sink(description(), mode, true, semantics), creation);
  }

  private final class ExternalSink implements RowSink {
    private final RowSink rows;
    private final @Nullable Edit creation;

    ExternalSink(RowSink rows, @Nullable Edit creation) {
      this.rows = rows;
      this.creation = creation;
    }

    @Override
    public String describe() {
      return rows.describe() + " of table " + name();
    }

    @Override
    public @Nullable String location() {
      return rows.location();
    }

    @Override
    public Plan arrange(Plan input) {
      return rows.arrange(input);
    }

    @Override
    public boolean begin() {
      transaction.checkMayWrite("the external table " + name());
      return (creation == null || !creation.plan(transaction.contents()).isEmpty()) && rows.begin();
    }

    @Override
    public ScanHints hints() {
      return rows.hints();
    }

    @Override
    public void write(Query query, RDD<Batch> input, List<DataType> types) {
      rows.write(query, input, types);
    }

    @Override
    public long commit(List<Source> read) {
      long[] count = new long[1];
      if (creation == null) {
        count[0] = rows.commit(read);
        warehouse.rowsChanged(id());
      } else {
        // If several statements race to create the table, only the one that gets the name publishes
        // its rows.
        transaction.make(creation);
        transaction.commit(
            next -> count[0] = next.tables().containsKey(id()) ? rows.commit(read) : 0);
      }
      return count[0];
    }

    @Override
    public void close() {
      rows.close();
    }
  }
}
