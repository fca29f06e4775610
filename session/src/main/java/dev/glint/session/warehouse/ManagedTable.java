package dev.glint.session.warehouse;

import dev.glint.core.fs.Locations;
import dev.glint.error.AlterErrors;
import dev.glint.error.CatalogErrors;
import dev.glint.execution.expression.Case;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.plan.Plan;
import dev.glint.execution.plan.Project;
import dev.glint.execution.plan.Query;
import dev.glint.execution.plan.RowSink;
import dev.glint.execution.plan.ScanHints;
import dev.glint.execution.scan.Source;
import dev.glint.execution.text.Options;
import dev.glint.execution.vector.Batch;
import dev.glint.formats.output.PartFiles;
import dev.glint.formats.output.WriteMode;
import dev.glint.rdd.RDD;
import dev.glint.spi.catalog.RowChanges;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.TableDescription;
import dev.glint.spi.catalog.change.TableChange;
import dev.glint.sql.types.DataType;
import dev.glint.types.Kind;
import dev.glint.types.Semantics;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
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
  public Source scan(Semantics semantics) {
    transaction.noteRead(name());
    return version.source(transaction.workspace());
  }

  @Override
  public RowSink write(WriteMode mode, Map<String, String> options, Semantics semantics) {
    if (description().isMaterializedView()) {
      throw CatalogErrors.notForMaterializedView(name().toString(), "A write");
    }
    return new FragmentSink(mode, null, writtenAs(options, semantics));
  }

  @Override
  public void alter(List<TableChange> changes, Semantics semantics) {
    if (changes.stream().anyMatch(TableChange.SetLocation.class::isInstance)) {
      throw AlterErrors.notPossible(
          name().toString(), "SET LOCATION, since its rows are in the warehouse");
    }
    transaction.make(new Alteration(version, changes));
  }

  @Override
  public RowChanges changes(Semantics semantics) {
    transaction.noteRead(name());
    return new RowChanges() {
      @Override
      public Source scan(Predicate<String> wanted) {
        return version.only(fragments(wanted)).open(transaction.workspace()::openByFragment);
      }

      @Override
      public RowSink replace(Set<String> files, Summary summary) {
        Map<PartitionKey, List<Fragment>> removed = fragments(files::contains);
        return new FragmentSink(new WriteMode.Append(), null, writtenAs(Map.of(), semantics)) {
          @Override
          Set<PartitionKey> rewritten() {
            return removed.keySet();
          }

          @Override
          Edit edit(StagingArea.Written added) {
            return new FragmentReplacement(
                transaction.snapshot(),
                version,
                removed,
                added.fragments(),
                !List.of("UPDATE", "DELETE").contains(summary.operation())
                    || transaction.isExplicit());
          }
        };
      }
    };
  }

  /** The fragments whose URIs are wanted. */
  private Map<PartitionKey, List<Fragment>> fragments(Predicate<String> wanted) {
    Map<PartitionKey, List<Fragment>> found = new LinkedHashMap<>();
    version
        .partitions()
        .forEach(
            (partition, fragments) -> {
              for (Fragment fragment : fragments) {
                if (wanted.test(
                    Locations.toEscapedUri(transaction.workspace().pathOf(version, fragment)))) {
                  found.computeIfAbsent(partition, unused -> new ArrayList<>()).add(fragment);
                }
              }
            });
    return found;
  }

  @Override
  public void materializeFiles() {
    transaction.workspace().materialize(version, transaction.snapshot());
  }

  @Override
  public String rowsVersion() {
    return id() + " " + version.rowsHash();
  }

  /** The write that replaces the rows of this materialized view, and records its description. */
  RowSink refresh(Semantics semantics) {
    return new FragmentSink(
        new WriteMode.Overwrite(Map.of()),
        DefinitionEdits.redescribe(id(), description()),
        writtenAs(Map.of(), semantics));
  }

  /** The write that makes this table. */
  RowSink create(Edit creation, Semantics semantics) {
    return new FragmentSink(new WriteMode.Create(), creation, writtenAs(Map.of(), semantics));
  }

  /**
   * Only the file size setting applies to the write, so that any session reads back what was
   * stored.
   */
  private TableDescription writtenAs(Map<String, String> options, Semantics semantics) {
    TableDescription table = description().withOptions(options);
    long rows = PartFiles.maxRecords(new Options(table.options()), semantics);
    return rows == 0
        ? table
        : table.withOptions(Map.of(PartFiles.MAX_RECORDS, Long.toString(rows)));
  }

  private class FragmentSink implements RowSink {
    private final WriteMode mode;
    private final TableDescription table;
    private final @Nullable Edit creation;
    private StagingArea.Written written = new StagingArea.Written(Map.of(), 0);

    FragmentSink(WriteMode mode, @Nullable Edit creation, TableDescription table) {
      this.table = table;
      this.mode = mode;
      this.creation = creation;
    }

    @Override
    public String describe() {
      return mode.describe() + " " + table.label();
    }

    @Override
    public Plan arrange(Plan rows) {
      List<Integer> keys = table.partitionedBy().stream().map(schema()::fieldIndex).toList();
      List<Expression> columns = new ArrayList<>();
      for (DataType type : rows.types()) {
        Expression column = new ColumnRef(columns.size(), type);
        // As in a folder, an empty string is in the partition of NULL.
        boolean emptiable =
            keys.contains(columns.size())
                && Kind.of(type) == Kind.STRING
                && schema().apply(columns.size()).nullable()
                && !keepsEmptyStrings(keys.indexOf(columns.size()));
        columns.add(
            emptiable
                ? Case.of(
                    new Compare(Compare.Operator.EQUAL, column, new Literal("", type)),
                    Literal.ofNull(type),
                    column)
                : column);
      }
      return PartFiles.sortedBy(
          keys,
          columns.stream().allMatch(ColumnRef.class::isInstance)
              ? rows
              : new Project(rows, columns));
    }

    /** Format 1 stored empty strings as keys, and the rows beside a changed one must keep them. */
    private boolean keepsEmptyStrings(int key) {
      return rewritten().stream().anyMatch(partition -> "".equals(partition.texts().get(key)));
    }

    /** The partitions whose rows this write copies. */
    Set<PartitionKey> rewritten() {
      return Set.of();
    }

    @Override
    public boolean begin() {
      return creation == null || !creation.plan(transaction.contents()).isEmpty();
    }

    @Override
    public ScanHints hints() {
      return transaction.workspace().hints();
    }

    @Override
    public void write(Query query, RDD<Batch> rows, List<DataType> types) {
      written = transaction.workspace().write(table, query, rows, types, mayMerge());
    }

    private boolean mayMerge() {
      return mode instanceof WriteMode.Append
          && !table.options().containsKey(PartFiles.MAX_RECORDS);
    }

    Edit edit(StagingArea.Written added) {
      return transaction.rowEdit(version, mode, added);
    }

    @Override
    public long commit(List<Source> read) {
      Edit rows = edit(written);
      transaction.make(creation == null ? rows : creation.andIfChanged(rows));
      if (mayMerge()) {
        transaction.appendedTo(version, written.fragments().keySet());
      }
      return written.rows();
    }
  }
}
