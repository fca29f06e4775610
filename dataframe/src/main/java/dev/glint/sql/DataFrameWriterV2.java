package dev.glint.sql;

import dev.glint.error.GeneralErrors;
import dev.glint.error.SqlError;
import dev.glint.formats.output.WriteMode;
import dev.glint.logical.LogicalPlan;
import dev.glint.session.state.SessionState;
import dev.glint.session.statement.ConditionalOverwrite;
import dev.glint.session.statement.InsertStatements;
import dev.glint.spi.catalog.TableDescription;
import dev.glint.spi.catalog.change.Clustering;
import dev.glint.spi.catalog.change.PartitionTransform;
import dev.glint.syntax.DdlStatement;
import dev.glint.syntax.Expr;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Statement;
import dev.glint.syntax.TableDefinition;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Writes a Dataset to a table; get one from {@link Dataset#writeTo}. The last call says what
 * happens, where {@link DataFrameWriter} has a mode. Columns are matched to a table's by name, and
 * every write is all or nothing.
 *
 * <pre>{@code
 * orders.writeTo("orders").partitionedBy(col("year")).createOrReplace();
 * corrected.writeTo("orders").overwrite(col("year").equalTo(2024));
 * }</pre>
 *
 * @param <T> the type of the Dataset's elements
 */
public final class DataFrameWriterV2<T> implements CreateTableWriter<T> {
  private final Dataset<T> rows;
  private final QualifiedName table;
  private final Map<String, String> options = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, String> properties = new LinkedHashMap<>();
  private @Nullable String format;
  private @Nullable Clustering clustering;
  private List<PartitionTransform> partitionColumns = List.of();

  DataFrameWriterV2(Dataset<T> rows, QualifiedName table) {
    this.rows = rows;
    this.table = table;
  }

  @Override
  public CreateTableWriter<T> using(String name) {
    format = name;
    return this;
  }

  @Override
  public CreateTableWriter<T> partitionedBy(Column column, Column... more) {
    partitionColumns =
        Arrays.stream(Dataset.prepend(column, more)).map(this::partitionField).toList();
    return this;
  }

  @Override
  public CreateTableWriter<T> clusterBy(String column, String... more) {
    clustering = new Clustering(DataFrameWriter.names(column, more), 0, List.of());
    return this;
  }

  @Override
  public CreateTableWriter<T> tableProperty(String key, String value) {
    properties.put(key, value);
    return this;
  }

  @Override
  public DataFrameWriterV2<T> option(String key, String value) {
    options.put(key, value);
    return this;
  }

  @Override
  public DataFrameWriterV2<T> option(String key, boolean value) {
    return option(key, String.valueOf(value));
  }

  @Override
  public DataFrameWriterV2<T> option(String key, long value) {
    return option(key, String.valueOf(value));
  }

  @Override
  public DataFrameWriterV2<T> option(String key, double value) {
    return option(key, String.valueOf(value));
  }

  @Override
  public DataFrameWriterV2<T> options(Map<String, String> values) {
    options.putAll(values);
    return this;
  }

  @Override
  public void create() {
    define(Statement.IfExists.FAIL, false);
  }

  @Override
  public void replace() {
    try {
      define(Statement.IfExists.REPLACE, true);
    } catch (NoSuchTableException e) {
      throw new CannotReplaceMissingTableException(e);
    }
  }

  @Override
  public void createOrReplace() {
    define(Statement.IfExists.REPLACE, false);
  }

  /** Adds the rows to the table. */
  public void append() {
    insert(new WriteMode.Append());
  }

  /**
   * Replaces the table's rows for which a condition is true by these. For an external table, the
   * condition is {@code lit(true)}, or says that partition columns equal constants.
   */
  public void overwrite(Column condition) {
    refuseReplaceWhere();
    write(
        (state, insert) ->
            new ConditionalOverwrite(
                    state, state.get(table).table("writeTo"), insert, condition.expr)
                .run(Map.copyOf(options)));
  }

  /** Replaces the partitions that there are rows for; the whole table if it has no partitions. */
  public void overwritePartitions() {
    refuseReplaceWhere();
    insert(
        description().partitionFields().isEmpty()
            ? new WriteMode.Overwrite(Map.of())
            : new WriteMode.ReplacePartitions());
  }

  /** Ignoring the option would replace more rows than it names. */
  private void refuseReplaceWhere() {
    if (options.containsKey(DataFrameWriter.REPLACE_WHERE)) {
      throw unsupported("the option replaceWhere in writeTo; call overwrite(condition) instead");
    }
  }

  private void define(Statement.IfExists ifExists, boolean mustExist) {
    if (ifExists == Statement.IfExists.REPLACE) {
      refuseReplaceWhere();
    }
    TableDefinition definition =
        new TableDefinition(
                List.of(),
                format,
                Map.copyOf(options),
                List.of(),
                null,
                null,
                Map.copyOf(properties))
            .partitionedBy(partitionColumns)
            .clusteredBy(clustering);
    Statement create =
        new DdlStatement.CreateTable(table, ifExists, mustExist, definition, rows.relation());
    rows.actions().command(() -> rows.session().execute(create));
  }

  private void insert(WriteMode mode) {
    write(
        (state, insert) ->
            new InsertStatements(state)
                .insert(state.get(table).table("writeTo"), insert, mode, Map.copyOf(options)));
  }

  private void write(BiFunction<SessionState, Statement.Insert, Long> action) {
    if (format != null
        || clustering != null
        || !partitionColumns.isEmpty()
        || !properties.isEmpty()) {
      throw unsupported("A format, partitions or properties for a table that has its own");
    }
    Statement.Insert insert =
        new Statement.Insert(table, false, List.of(), List.of(), true, rows.relation());
    rows.actions().command(() -> rows.state().inStatement(state -> action.apply(state, insert)));
  }

  private TableDescription description() {
    return PublicExceptions.call(() -> rows.state().get(table).table("writeTo").description());
  }

  private PartitionTransform partitionField(Column column) {
    if (!(column.expr instanceof Expr.Call call)) {
      return PartitionTransform.of(List.of(partitionName(column)));
    }
    Long width = null;
    List<String> path = null;
    for (Expr argument : call.arguments()) {
      if (width == null
          && argument instanceof Expr.Literal literal
          && literal.value() instanceof Integer number) {
        width = number.longValue();
      } else if (path == null && argument instanceof Expr.Name name) {
        path = name.parts();
      } else {
        path = null;
        break;
      }
    }
    if (path == null) {
      throw unsupported("Partitioning by the expression " + column);
    }
    try {
      return PartitionTransform.of(call.name(), path, width);
    } catch (SqlError e) {
      throw PublicExceptions.translate(e);
    }
  }

  private String partitionName(Column column) {
    String name = rows.select(column).columns()[0];
    LogicalPlan plan = rows.select(column).query().plan();
    if (plan.output().size() != 1 || !rows.query().plan().output().containsAll(plan.output())) {
      throw unsupported("Partitioning by the expression " + column);
    }
    return name;
  }

  private static RuntimeException unsupported(String feature) {
    return PublicExceptions.translate(GeneralErrors.unsupported(feature));
  }
}
