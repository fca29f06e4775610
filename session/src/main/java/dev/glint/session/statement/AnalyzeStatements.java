package dev.glint.session.statement;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.glint.error.CatalogErrors;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.Split;
import dev.glint.execution.scan.SplitFile;
import dev.glint.session.run.Schemas;
import dev.glint.session.state.NamedRelation;
import dev.glint.session.state.SessionState;
import dev.glint.spi.catalog.CatalogObject;
import dev.glint.spi.catalog.RowChanges;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.change.TableChange;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructField;
import dev.glint.syntax.DdlStatement;
import dev.glint.syntax.Expr;
import dev.glint.syntax.HiddenProperties;
import dev.glint.syntax.Relation;
import dev.glint.types.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * ANALYZE. It records figures for DESCRIBE to show until the rows change. Plans do not use them:
 * they read their own from the data.
 */
record AnalyzeStatements(SessionState session) {
  static final String BYTES = "size_in_bytes";
  static final String ROWS = "num_rows";
  static final List<String> OF_COLUMN =
      List.of("min", "max", "num_nulls", "distinct_count", "avg_col_len", "max_col_len");

  private static final String PREFIX = HiddenProperties.PREFIX + "statistics.";
  private static final String VERSION = "version";

  /** A recorded figure of a table, if it still holds. */
  static @Nullable String figure(Table table, String name) {
    return version(table).equals(table.properties().get(PREFIX + VERSION))
        ? table.properties().get(PREFIX + name)
        : null;
  }

  static @Nullable String figure(Table table, String column, String name) {
    return figure(table, name + "." + column);
  }

  void analyze(DdlStatement.AnalyzeTables analyze) {
    for (CatalogObject object : session.catalog().list(session.databaseName(analyze.database()))) {
      if (object instanceof Table table && !table.description().isMaterializedView()) {
        measure(table, List.of(), analyze.noScan());
      }
    }
  }

  void analyze(DdlStatement.AnalyzeTable analyze) {
    NamedRelation named = session.get(analyze.table());
    List<StructField> columns = new ArrayList<>();
    for (String name :
        requireNonNullElse(analyze.columns(), List.of(named.schema().fieldNames()))) {
      int index = Schemas.indexOf(named.schema(), name, session.semantics().caseSensitive());
      if (index < 0) {
        throw CatalogErrors.noSuchColumnToAnalyze(name, named.toString());
      }
      columns.add(named.schema().apply(index));
    }
    // A view has no rows of its own to describe.
    if (!named.isView()) {
      Table table = named.table("ANALYZE TABLE");
      new PartitionStatements(session)
          .checkExists(
              table, analyze.partition().stream().filter(item -> item.value() != null).toList());
      measure(table, columns, analyze.noScan());
    }
  }

  private void measure(Table table, List<StructField> columns, boolean noScan) {
    Map<String, Expr> queried = new LinkedHashMap<>();
    queried.put(ROWS, Expr.Call.of("count", Expr.Literal.of(1)));
    columns.forEach(column -> addFigures(column, queried));

    List<TableChange> changes = new ArrayList<>();
    if (figure(table, VERSION) == null || table.rowsVersion() == null) {
      table.properties().keySet().stream()
          .filter(key -> key.startsWith(PREFIX))
          .forEach(key -> changes.add(new TableChange.SetProperty(key, null)));
    }
    changes.add(new TableChange.SetProperty(PREFIX + VERSION, version(table)));
    changes.add(new TableChange.SetProperty(PREFIX + BYTES, Long.toString(bytes(table))));
    if (!noScan) {
      TableQueries queries = new TableQueries(session, table);
      List<Expr> texts =
          queried.values().stream()
              .<Expr>map(figure -> new Expr.Cast(figure, DataTypes.StringType, false, null))
              .toList();
      Iterator<@Nullable Object> values =
          queries.collect(new Relation.Select(queries.rows(), texts)).get(0).iterator();
      for (String name : queried.keySet()) {
        changes.add(new TableChange.SetProperty(PREFIX + name, (String) values.next()));
      }
    }
    table.alter(changes, session.semantics());
  }

  private static void addFigures(StructField field, Map<String, Expr> figures) {
    Expr column = Expr.Name.of(field.name());
    Kind kind = Kind.of(field.dataType());
    BiConsumer<String, Expr> add = (name, figure) -> figures.put(name + "." + field.name(), figure);
    add.accept("num_nulls", Expr.Call.of("count_if", Expr.Call.of("isnull", column)));
    if (kind.isNested() || kind == Kind.VARIANT || kind == Kind.NULL) {
      return;
    }
    add.accept("distinct_count", Expr.Call.of("approx_count_distinct", column));
    if (kind == Kind.STRING || kind == Kind.BINARY) {
      Expr length = Expr.Call.of("length", column);
      add.accept("avg_col_len", Expr.Call.of("ceil", Expr.Call.of("avg", length)));
      add.accept("max_col_len", Expr.Call.of("max", length));
    } else {
      add.accept("min", Expr.Call.of("min", column));
      add.accept("max", Expr.Call.of("max", column));
      add.accept("avg_col_len", Expr.Literal.of(field.dataType().defaultSize()));
      add.accept("max_col_len", Expr.Literal.of(field.dataType().defaultSize()));
    }
  }

  /** The size of the table's files, which is 0 if another database has its rows. */
  private long bytes(Table table) {
    RowChanges changes = table.changes(session.semantics());
    Source rows = changes != null ? changes.scan(file -> true) : table.scan(session.semantics());
    Map<String, Long> sizes = new HashMap<>();
    if (rows.inFiles()) {
      for (Split split : rows.split(ScanRequest.of(List.of(), 1 << 16, 1)).list()) {
        SplitFile file = requireNonNull(split.origin());
        sizes.put(file.uri(), file.size());
      }
    }
    return sizes.values().stream().mapToLong(Long::longValue).sum();
  }

  private static String version(Table table) {
    return requireNonNullElse(table.rowsVersion(), "");
  }
}
