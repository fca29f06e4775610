package dev.glint.session.warehouse;

import dev.glint.execution.plan.Plan;
import dev.glint.execution.plan.Query;
import dev.glint.execution.plan.RowSink;
import dev.glint.execution.scan.Source;
import dev.glint.formats.output.PartFiles;
import dev.glint.formats.output.WriteMode;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.TableDescription;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A table whose fragments the warehouse keeps, so that its writes are part of a transaction. */
record ManagedTable(Transaction transaction, TableVersion version, boolean inFiles)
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
  public Source scan() {
    transaction.noteRead(name());
    return version.source(transaction.workspace());
  }

  @Override
  public RowSink write(WriteMode mode) {
    return new FragmentSink(mode, null);
  }

  /** The write that makes this table. */
  RowSink create(Edit creation) {
    return new FragmentSink(new WriteMode.Create(), creation);
  }

  private final class FragmentSink implements RowSink {
    private final WriteMode mode;
    private final @Nullable Edit creation;
    private Workspace.Written written = new Workspace.Written(Map.of(), 0);

    FragmentSink(WriteMode mode, @Nullable Edit creation) {
      this.mode = mode;
      this.creation = creation;
    }

    @Override
    public String describe() {
      return mode.describe() + " table " + name();
    }

    @Override
    public Plan arrange(Plan rows) {
      return PartFiles.sortedBy(
          description().partitionedBy().stream().map(schema()::fieldIndex).toList(), rows);
    }

    @Override
    public boolean begin() {
      return creation == null || !creation.plan(transaction.contents()).isEmpty();
    }

    @Override
    public void write(Query query, Plan rows) {
      written = transaction.workspace().write(description(), query, rows);
    }

    @Override
    public long commit(List<Source> read) {
      Edit rows = transaction.rowEdit(version, mode, written);
      transaction.make(creation == null ? rows : creation.andIfChanged(rows));
      if (mode instanceof WriteMode.Append) {
        transaction.appendedTo(version, written.fragments().keySet());
      }
      return written.rows();
    }
  }
}
