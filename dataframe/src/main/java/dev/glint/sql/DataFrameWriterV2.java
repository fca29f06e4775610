package dev.glint.sql;

import dev.glint.error.GeneralErrors;
import dev.glint.execution.expression.Literal;
import dev.glint.formats.output.WriteMode;
import dev.glint.logical.LogicalPlan;
import dev.glint.session.run.Schemas;
import dev.glint.session.statement.InsertStatements;
import dev.glint.spi.catalog.TableDescription;
import dev.glint.sql.types.StructField;
import dev.glint.syntax.Expr;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Statement;
import dev.glint.syntax.TableDefinition;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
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
  private List<String> partitionColumns = List.of();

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
        Arrays.stream(Dataset.prepend(column, more)).map(this::partitionName).toList();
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
    define(Statement.IfExists.REPLACE, true);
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
   * Replaces the table's rows for which a condition is true by these. The condition is {@code
   * lit(true)}, or says that partition columns equal constants.
   */
  public void overwrite(Column condition) {
    Map<String, Literal> fixed = new LinkedHashMap<>();
    PublicExceptions.run(() -> fix(condition.expr, description(), fixed));
    insert(new WriteMode.Overwrite(fixed));
  }

  /** Replaces the partitions that there are rows for; the whole table if it has no partitions. */
  public void overwritePartitions() {
    insert(
        description().partitionedBy().isEmpty()
            ? new WriteMode.Overwrite(Map.of())
            : new WriteMode.ReplacePartitions());
  }

  private void define(Statement.IfExists ifExists, boolean mustExist) {
    TableDefinition definition =
        new TableDefinition(
            List.of(),
            format,
            Map.copyOf(options),
            partitionColumns,
            null,
            null,
            Map.copyOf(properties));
    rows.session()
        .execute(
            new Statement.CreateTable(table, ifExists, mustExist, definition, rows.relation()));
  }

  private void insert(WriteMode mode) {
    if (format != null
        || !partitionColumns.isEmpty()
        || !properties.isEmpty()
        || !options.isEmpty()) {
      throw unsupported("A format, partitions, properties or options for a table that has its own");
    }
    Statement.Insert insert =
        new Statement.Insert(table, false, List.of(), List.of(), true, rows.relation());
    PublicExceptions.run(
        () -> rows.state().inStatement(state -> new InsertStatements(state).insert(insert, mode)));
  }

  private TableDescription description() {
    return PublicExceptions.call(() -> rows.state().get(table).table("writeTo").description());
  }

  /** Notes the value that a condition gives each partition column. */
  private void fix(Expr condition, TableDescription target, Map<String, Literal> fixed) {
    if (condition instanceof Expr.Literal literal && Objects.equals(literal.value(), true)) {
      return;
    } else if (condition instanceof Expr.Call call && call.name().equals("and")) {
      call.arguments().forEach(term -> fix(term, target, fixed));
      return;
    } else if (condition instanceof Expr.Call call
        && call.name().equals("=")
        && call.arguments().get(0) instanceof Expr.Name name
        && name.parts().size() == 1) {
      boolean caseSensitive = rows.state().semantics().caseSensitive();
      int index = Schemas.indexOf(target.schema(), name.parts().get(0), caseSensitive);
      StructField field = index < 0 ? null : target.schema().apply(index);
      if (field != null
          && target.partitionedBy().contains(field.name())
          && !fixed.containsKey(field.name())) {
        Column given = new Column(call.arguments().get(1));
        Column stored = given.cast(field.dataType());
        // A constant that is NULL, or that the cast changes, equals no partition's value.
        if (Objects.equals(constant(stored.equalTo(given)).value(), true)) {
          fixed.put(field.name(), constant(stored));
          return;
        }
      }
    }
    throw unsupported(
        "overwrite() where "
            + new Column(condition)
            + ", which does not give a partition column a value,");
  }

  private Literal constant(Column value) {
    return rows.state().analyzer().constant(value.expr);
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
