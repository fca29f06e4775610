package dev.glint.sql;

import dev.glint.error.AlterErrors;
import dev.glint.error.GeneralErrors;
import dev.glint.execution.text.Options;
import dev.glint.formats.jdbc.JdbcSink;
import dev.glint.formats.output.WriteMode;
import dev.glint.session.run.Execution;
import dev.glint.session.state.NamedRelation;
import dev.glint.session.state.SparkSettings;
import dev.glint.session.statement.ConditionalOverwrite;
import dev.glint.session.statement.FileWriting;
import dev.glint.session.statement.FormatTableStatements;
import dev.glint.session.statement.InsertStatements;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.TableFormats;
import dev.glint.spi.catalog.change.Clustering;
import dev.glint.syntax.DdlStatement;
import dev.glint.syntax.Expr;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Statement;
import dev.glint.syntax.TableDefinition;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a Dataset to files or to a table; get one from {@link Dataset#write}. Every write is all
 * or nothing, and durable once it returns.
 *
 * <pre>{@code
 * orders.write().mode("overwrite").partitionBy("year").parquet("out/orders");
 * totals.write().option("singleFile", true).option("excel", true).csv("totals.csv");
 * }</pre>
 *
 * @param <T> the type of the Dataset's elements
 */
public final class DataFrameWriter<T> {
  static final String REPLACE_WHERE = "replaceWhere";

  private final Dataset<T> rows;
  private final Map<String, String> options = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private String format;
  private SaveMode mode = SaveMode.ErrorIfExists;
  private List<String> partitionColumns = List.of();
  private List<String> sortColumns = List.of();
  private @Nullable Clustering buckets;
  private @Nullable Clustering clusters;

  DataFrameWriter(Dataset<T> rows) {
    this.rows = rows;
    this.format = rows.state().settings().text(SparkSettings.DEFAULT_FORMAT);
  }

  /** Sets what happens if the path or table exists. */
  public DataFrameWriter<T> mode(SaveMode saveMode) {
    mode = saveMode;
    return this;
  }

  /** Sets the mode by name: {@code append}, {@code overwrite}, {@code ignore} or {@code error}. */
  public DataFrameWriter<T> mode(String name) {
    return mode(
        switch (name.toLowerCase(Locale.ROOT)) {
          case "append" -> SaveMode.Append;
          case "overwrite" -> SaveMode.Overwrite;
          case "ignore" -> SaveMode.Ignore;
          case "error", "errorifexists", "default" -> SaveMode.ErrorIfExists;
          default ->
              throw new IllegalArgumentException(
                  "There is no save mode '"
                      + name
                      + "'. The modes are append, overwrite, ignore and error.");
        });
  }

  /**
   * Sets the format: {@code parquet}, which is the default, {@code csv}, {@code json}, {@code text}
   * or {@code arrow}.
   */
  public DataFrameWriter<T> format(String name) {
    format = name;
    return this;
  }

  /** Sets an option of the format. An unknown one fails the write. */
  public DataFrameWriter<T> option(String key, String value) {
    options.put(key, value);
    return this;
  }

  /** Sets an option that is true or false. */
  public DataFrameWriter<T> option(String key, boolean value) {
    return option(key, String.valueOf(value));
  }

  /** Sets an option that is a whole number. */
  public DataFrameWriter<T> option(String key, long value) {
    return option(key, String.valueOf(value));
  }

  /** Sets an option that is a number. */
  public DataFrameWriter<T> option(String key, double value) {
    return option(key, String.valueOf(value));
  }

  /** Sets several options. */
  public DataFrameWriter<T> options(Map<String, String> values) {
    options.putAll(values);
    return this;
  }

  /**
   * Puts the rows in a {@code key=value} folder for each value of these columns, which readers can
   * skip.
   */
  public DataFrameWriter<T> partitionBy(String... columns) {
    partitionColumns = List.of(columns);
    return this;
  }

  /** Records buckets for {@link #saveAsTable}. The rows are not divided by them. */
  public DataFrameWriter<T> bucketBy(int count, String column, String... more) {
    buckets =
        PublicExceptions.call(() -> Clustering.buckets(names(column, more), count, List.of()));
    return this;
  }

  /** With {@link #bucketBy}, has the rows of each file sorted by these columns. */
  public DataFrameWriter<T> sortBy(String column, String... more) {
    sortColumns = names(column, more);
    return this;
  }

  /** Has the rows of each of a table's files sorted by these columns, so that scans skip more. */
  public DataFrameWriter<T> clusterBy(String column, String... more) {
    clusters = new Clustering(names(column, more), 0, List.of());
    return this;
  }

  /** Writes a folder of files or, with the option {@code singleFile}, one file. */
  public void save(String path) {
    rows.actions()
        .command(
            () -> {
              checkNoBuckets("save");
              if (TableFormats.find(format) != null) {
                saveToFormat(rows.state().formatTables().nameOfPath(format, path));
                return;
              }
              FileWriting writing = new FileWriting(rows.state());
              boolean dynamic =
                  mode == SaveMode.Overwrite
                      && !partitionColumns.isEmpty()
                      && writing.overwritesDynamically(options);
              writing.write(
                  clusters == null
                      ? rows.query()
                      : rows.state().analyze(InsertStatements.clustered(rows.relation(), clusters)),
                  format,
                  options,
                  partitionColumns,
                  path,
                  writeMode(dynamic));
            });
  }

  /**
   * Writes to the option {@code path}. The format {@code noop} needs none: it computes the rows and
   * drops them. Nor does {@link #jdbc}, which takes the options {@code url} and {@code dbtable}.
   */
  public void save() {
    String path = options.get("path");
    if (format.equalsIgnoreCase("jdbc")) {
      rows.actions().command(this::saveToDatabase);
    } else if (format.equalsIgnoreCase("noop")) {
      rows.actions()
          .command(
              () -> {
                try (Execution execution = rows.state().execution(rows.query())) {
                  execution.guarded(() -> execution.toRdd().count());
                }
              });
    } else if (path == null) {
      throw new IllegalArgumentException("save() needs the option `path`.");
    } else {
      save(path);
    }
  }

  /** Writes ORC, with the plug-in {@code hadoop}. */
  public void orc(String path) {
    format("orc").save(path);
  }

  /** Writes XML, with an element for each row. */
  public void xml(String path) {
    format("xml").save(path);
  }

  /** Writes Parquet. */
  public void parquet(String path) {
    format("parquet").save(path);
  }

  /** Writes CSV, without a header unless the option {@code header} asks for one. */
  public void csv(String path) {
    format("csv").save(path);
  }

  /** Writes JSON Lines. */
  public void json(String path) {
    format("json").save(path);
  }

  /** Writes the only column, of strings, as lines of text. */
  public void text(String path) {
    format("text").save(path);
  }

  /**
   * Writes to a table of another database, whose driver must be on the class path, in one
   * transaction. The table is created if there is none. The options are {@code batchsize}, {@code
   * truncate} (an overwrite empties the table, rather than dropping it), {@code
   * createTableColumnTypes}, {@code createTableOptions} and {@code isolationLevel}; others, such as
   * {@code user}, go to the driver.
   */
  public void jdbc(String url, String table, Properties properties) {
    properties.stringPropertyNames().forEach(key -> option(key, properties.getProperty(key)));
    format("jdbc").option("url", url).option("dbtable", table).save();
  }

  /**
   * Makes a table of the rows. In the mode {@code append}, columns are matched to an existing
   * table's by name. So they are in the mode {@code overwrite} with the option {@code
   * replaceWhere}, a condition that the new rows must satisfy, and that picks the rows which they
   * replace.
   */
  public void saveAsTable(String name) {
    GlintSession session = rows.sparkSession();
    QualifiedName table = session.name(name);
    if (PublicExceptions.call(() -> isOfTableFormat(table))) {
      PublicExceptions.run(() -> saveToFormat(table));
      return;
    } else if (options.containsKey(REPLACE_WHERE)
        && session.catalog().tableExists(name)
        && replaceWhere(table, true)) {
      return;
    }
    DdlStatement.CreateTable create = creation(table);
    if (mode == SaveMode.Append) {
      rows.actions()
          .command(
              () ->
                  rows.state()
                      .inStatement(
                          state ->
                              new InsertStatements(state).appendOrCreate(create, rows.relation())));
    } else {
      rows.actions().command(() -> session.execute(create));
    }
  }

  /**
   * Adds the rows to an existing table or, in the mode {@code overwrite}, replaces its rows.
   * Columns are matched by position.
   */
  public void insertInto(String name) {
    if (!partitionColumns.isEmpty()) {
      throw PublicExceptions.translate(
          GeneralErrors.unsupported("partitionBy with insertInto, whose table has its own"));
    }
    PublicExceptions.run(() -> checkNoBuckets("insertInto"));
    if (replaceWhere(rows.sparkSession().name(name), false)) {
      return;
    }
    Statement.Insert insert =
        new Statement.Insert(
            rows.sparkSession().name(name),
            mode == SaveMode.Overwrite,
            List.of(),
            List.of(),
            false,
            rows.relation());
    rows.actions()
        .command(
            () ->
                rows.state()
                    .inStatement(state -> new InsertStatements(state).insert(insert, options)));
  }

  private DdlStatement.CreateTable creation(QualifiedName table) {
    // A new table has no rows to replace.
    Map<String, String> stored = new TreeMap<>(options);
    stored
        .keySet()
        .removeIf(key -> mode == SaveMode.Overwrite && key.equalsIgnoreCase(REPLACE_WHERE));

    Statement.IfExists ifExists =
        mode == SaveMode.Overwrite
            ? Statement.IfExists.REPLACE
            : mode == SaveMode.Ignore ? Statement.IfExists.IGNORE : Statement.IfExists.FAIL;
    return new DdlStatement.CreateTable(
        table,
        ifExists,
        false,
        new TableDefinition(List.of(), format, stored, partitionColumns, null, null, Map.of())
            .clusteredBy(PublicExceptions.call(this::clustering)),
        rows.relation());
  }

  private boolean isOfTableFormat(QualifiedName name) {
    NamedRelation named = rows.state().find(name);
    return named != null && named.stored() instanceof Table table
        ? table.address() != null && (table.name().isOwn() || mode != SaveMode.Overwrite)
        : TableFormats.find(format) != null && named == null;
  }

  private void saveToFormat(QualifiedName table) {
    boolean dynamic =
        mode == SaveMode.Overwrite && new FileWriting(rows.state()).overwritesDynamically(options);
    rows.state()
        .<@Nullable Void>inStatement(
            state -> {
              new FormatTableStatements(state).save(creation(table), writeMode(dynamic), options);
              return null;
            });
  }

  /** Carries out an overwrite that has the option {@code replaceWhere}; false if this is none. */
  private boolean replaceWhere(QualifiedName table, boolean byName) {
    String condition = options.get(REPLACE_WHERE);
    if (condition == null || mode != SaveMode.Overwrite) {
      return false;
    } else if (options.size() > 1) {
      throw PublicExceptions.translate(
          GeneralErrors.unsupported("other options beside replaceWhere"));
    }
    Statement.Insert insert =
        new Statement.Insert(table, false, List.of(), List.of(), byName, rows.relation());
    Expr picked = functions.expr(condition).expr;
    rows.actions()
        .command(
            () ->
                rows.state()
                    .inStatement(
                        state ->
                            new ConditionalOverwrite(
                                    state, state.get(table).table("replaceWhere"), insert, picked)
                                .runChecked()));
    return true;
  }

  private @Nullable Clustering clustering() {
    if (buckets == null && !sortColumns.isEmpty()) {
      throw AlterErrors.sortWithoutBuckets();
    } else if (buckets != null && clusters != null) {
      throw AlterErrors.clusterByWith("BUCKETING");
    }
    return buckets == null
        ? clusters
        : new Clustering(buckets.columns(), buckets.buckets(), sortColumns);
  }

  private void checkNoBuckets(String operation) {
    Clustering clustering = clustering();
    if (clustering != null && clustering.buckets() > 0) {
      throw GeneralErrors.unsupported("bucketBy with " + operation + "; use saveAsTable");
    }
  }

  static List<String> names(String first, String... more) {
    return Stream.concat(Stream.of(first), Stream.of(more)).toList();
  }

  private WriteMode writeMode(boolean dynamic) {
    return switch (mode) {
      case Append -> new WriteMode.Append();
      case ErrorIfExists -> new WriteMode.Create();
      case Ignore -> new WriteMode.Ignore();
      case Overwrite ->
          dynamic ? new WriteMode.ReplacePartitions() : new WriteMode.Overwrite(Map.of());
    };
  }

  private void saveToDatabase() {
    if (!partitionColumns.isEmpty()) {
      throw GeneralErrors.unsupported("partitionBy for a table of another database");
    }
    rows.state().checkMayWrite("a table of another database");
    new InsertStatements(rows.state())
        .write(rows.query(), new JdbcSink(new Options(options), rows.schema(), writeMode(false)));
  }
}
