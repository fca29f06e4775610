package dev.glint.sql;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.execution.text.Options;
import dev.glint.formats.jdbc.JdbcSource;
import dev.glint.rdd.RDD;
import dev.glint.session.state.SparkSettings;
import dev.glint.spi.catalog.Table;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.AsOf;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Relation;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads files as a DataFrame. Get one from {@link GlintSession#read}.
 *
 * <pre>{@code
 * session.read().option("header", true).option("inferSchema", true).csv("staff.csv");
 * }</pre>
 */
public final class DataFrameReader {
  private final GlintSession session;
  private final Map<String, String> options = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private String format;
  private @Nullable StructType schema;

  DataFrameReader(GlintSession session) {
    this.session = session;
    this.format = session.state().settings().text(SparkSettings.DEFAULT_FORMAT);
  }

  /** Names the format for {@link #load}; {@code parquet} unless set. */
  public DataFrameReader format(String name) {
    format = name;
    return this;
  }

  /** States the columns, so that they are not inferred. */
  public DataFrameReader schema(StructType columns) {
    schema = columns;
    return this;
  }

  /** States the columns as in SQL, such as {@code id INT, name STRING}. */
  public DataFrameReader schema(String columns) {
    return schema(PublicExceptions.call(() -> session.state().parser().tableSchema(columns)));
  }

  /**
   * Sets an option of the format. Keys match in any letter case, and a misspelt one is an error.
   */
  public DataFrameReader option(String key, String value) {
    options.put(key, value);
    return this;
  }

  /** Sets an option of the format. */
  public DataFrameReader option(String key, boolean value) {
    return option(key, String.valueOf(value));
  }

  /** Sets an option of the format. */
  public DataFrameReader option(String key, long value) {
    return option(key, String.valueOf(value));
  }

  /** Sets an option of the format. */
  public DataFrameReader option(String key, double value) {
    return option(key, String.valueOf(value));
  }

  /** Sets several options. */
  public DataFrameReader options(Map<String, String> values) {
    options.putAll(values);
    return this;
  }

  /** Reads files and folders, or without any the one that the option "path" names. */
  public Dataset<Row> load(String... paths) {
    String path = options.get("path");
    List<String> all = paths.length == 0 && path != null ? List.of(path) : List.of(paths);
    return session.frame(
        () -> ResolvedQuery.scan(session.state().openFiles(format, all, options, schema)));
  }

  /** Reads ORC files, with the plug-in {@code hadoop}. */
  public Dataset<Row> orc(String... paths) {
    return format("orc").load(paths);
  }

  /** Reads Parquet files. */
  public Dataset<Row> parquet(String... paths) {
    return format("parquet").load(paths);
  }

  /** Reads CSV files. */
  public Dataset<Row> csv(String... paths) {
    return format("csv").load(paths);
  }

  /**
   * Reads each string as a record of CSV. Without a schema, the strings are read once now to find
   * one.
   */
  public Dataset<Row> csv(Dataset<String> records) {
    return new TextRecords(records, options).csv(schema);
  }

  /** Reads JSON files. */
  public Dataset<Row> json(String... paths) {
    return format("json").load(paths);
  }

  /**
   * Reads each string as a JSON object, or as an array of objects that each give a row. Without a
   * schema, the strings are read once now to find one.
   */
  public Dataset<Row> json(Dataset<String> records) {
    return new TextRecords(records, options).json(schema);
  }

  /** {@link #json(Dataset)}, for the strings of an RDD. */
  public Dataset<Row> json(RDD<String> records) {
    return json(session.createDataset(records, Encoders.STRING()));
  }

  /** Reads XML files. The option {@code rowTag} names the element that is a row. */
  public Dataset<Row> xml(String... paths) {
    return format("xml").load(paths);
  }

  /**
   * Reads each string as the XML element of a row. Without a schema, they are read once now to find
   * one.
   */
  public Dataset<Row> xml(Dataset<String> records) {
    return new TextRecords(records, options).xml(schema);
  }

  /** Reads text as a column {@code value}, with a row for each line. */
  public Dataset<Row> text(String... paths) {
    return format("text").load(paths);
  }

  /** Reads the lines of text files. */
  public Dataset<String> textFile(String... paths) {
    return text(paths).select("value").as(Encoders.STRING());
  }

  /**
   * Reads files as people save them. The extension gives the format; for CSV, the encoding,
   * separator, header and the spelling of numbers and dates are worked out from the contents. Where
   * a file is ambiguous, the error names the option that settles it.
   */
  public Dataset<Row> auto(String... paths) {
    return session.frame(
        () -> ResolvedQuery.scan(session.state().openFiles(null, List.of(paths), options, schema)));
  }

  /** Reads a table of another database, whose driver must be on the class path. */
  public Dataset<Row> jdbc(String url, String table, Properties properties) {
    return jdbc(url, table, new String[0], properties);
  }

  /**
   * Reads a table in parallel, in ranges of a column. The bounds set the stride, and drop no row.
   */
  public Dataset<Row> jdbc(
      String url,
      String table,
      String columnName,
      long lowerBound,
      long upperBound,
      int numPartitions,
      Properties properties) {
    option("partitionColumn", columnName).option("numPartitions", numPartitions);
    option("lowerBound", lowerBound).option("upperBound", upperBound);
    return jdbc(url, table, properties);
  }

  /** Reads a table in parallel, with a partition for each condition in the database's SQL. */
  public Dataset<Row> jdbc(String url, String table, String[] predicates, Properties properties) {
    properties.stringPropertyNames().forEach(key -> option(key, properties.getProperty(key)));
    option("url", url).option("dbtable", table).followTimestampType();
    return session.frame(
        () ->
            ResolvedQuery.scan(JdbcSource.open(new Options(options), schema, List.of(predicates))));
  }

  private void followTimestampType() {
    if (session.state().semantics().prefersWallClock()) {
      options.putIfAbsent("preferTimestampNTZ", "true");
    }
  }

  /** The same as {@link GlintSession#table}. */
  public Dataset<Row> table(String name) {
    QualifiedName table = session.name(name);
    return options.isEmpty()
        ? session.table(name)
        : session.frame(
            () ->
                session
                    .state()
                    .analyze(
                        new Relation.Table(
                            table, takesOptions(table) ? Map.copyOf(options) : Map.of())));
  }

  /** As in Spark, other tables ignore a reader's options. Time travel is never ignored. */
  private boolean takesOptions(QualifiedName name) {
    return options.containsKey(AsOf.VERSION)
        || options.containsKey(AsOf.TIMESTAMP)
        || options.containsKey("readChangeFeed")
        || (session.state().get(name).stored() instanceof Table table && table.address() != null);
  }
}
