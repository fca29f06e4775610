package dev.glint.sql;

import dev.glint.rdd.GlintContext;
import dev.glint.rdd.RDD;
import dev.glint.sql.types.StructType;
import java.util.List;
import java.util.Map;
import java.util.Properties;

/** A {@link GlintSession} as programs for Spark 1 know it. */
public final class SQLContext {
  private final GlintSession session;

  /** A view of a session. */
  public SQLContext(GlintSession session) {
    this.session = session;
  }

  /** A view of the session on a context, which is made if there is none. */
  public SQLContext(GlintContext context) {
    this(GlintSession.builder().sparkContext(context).getOrCreate());
  }

  /** The same as {@link #SQLContext(GlintContext)}. */
  public static SQLContext getOrCreate(GlintContext context) {
    return new SQLContext(context);
  }

  /** The session behind this. */
  public GlintSession sparkSession() {
    return session;
  }

  /** See {@link GlintSession#newSession}. */
  public SQLContext newSession() {
    return session.newSession().sqlContext();
  }

  /** See {@link GlintSession#context}. */
  public GlintContext sparkContext() {
    return session.context();
  }

  /** See {@link GlintSession#read}. */
  public DataFrameReader read() {
    return session.read();
  }

  /** See {@link GlintSession#udf}. */
  public UDFRegistration udf() {
    return session.udf();
  }

  /** See {@link GlintSession#listenerManager}. */
  public ExecutionListenerManager listenerManager() {
    return session.listenerManager();
  }

  /** See {@link GlintSession#sql}. */
  public Dataset<Row> sql(String sql) {
    return session.sql(sql);
  }

  /** See {@link GlintSession#table}. */
  public Dataset<Row> table(String name) {
    return session.table(name);
  }

  /** See {@link GlintSession#emptyDataFrame}. */
  public Dataset<Row> emptyDataFrame() {
    return session.emptyDataFrame();
  }

  /** See {@link GlintSession#createDataFrame}. */
  public Dataset<Row> createDataFrame(List<Row> rows, StructType schema) {
    return session.createDataFrame(rows, schema);
  }

  /** See {@link GlintSession#createDataFrame}. */
  public Dataset<Row> createDataFrame(RDD<Row> rows, StructType schema) {
    return session.createDataFrame(rows, schema);
  }

  /** See {@link GlintSession#createDataFrame}. */
  public Dataset<Row> createDataFrame(List<?> objects, Class<?> beanClass) {
    return session.createDataFrame(objects, beanClass);
  }

  /** See {@link GlintSession#createDataFrame}. */
  public Dataset<Row> createDataFrame(RDD<?> objects, Class<?> beanClass) {
    return session.createDataFrame(objects, beanClass);
  }

  /** See {@link GlintSession#createDataset}. */
  public <T> Dataset<T> createDataset(List<T> objects, Encoder<T> encoder) {
    return session.createDataset(objects, encoder);
  }

  /** See {@link GlintSession#createDataset}. */
  public <T> Dataset<T> createDataset(RDD<T> objects, Encoder<T> encoder) {
    return session.createDataset(objects, encoder);
  }

  /** See {@link GlintSession#range}. */
  public Dataset<Row> range(long end) {
    return session.range(end).toDF();
  }

  /** See {@link GlintSession#range}. */
  public Dataset<Row> range(long start, long end) {
    return session.range(start, end).toDF();
  }

  /** See {@link GlintSession#range}. */
  public Dataset<Row> range(long start, long end, long step) {
    return session.range(start, end, step).toDF();
  }

  /** See {@link GlintSession#range}. */
  public Dataset<Row> range(long start, long end, long step, int numPartitions) {
    return session.range(start, end, step, numPartitions).toDF();
  }

  /** See {@link RuntimeConfig#set}. */
  public void setConf(String key, String value) {
    session.conf().set(key, value);
  }

  /** See {@link RuntimeConfig#get}. */
  public String getConf(String key) {
    return session.conf().get(key);
  }

  /** See {@link RuntimeConfig#get}. */
  public String getConf(String key, String fallback) {
    return session.conf().get(key, fallback);
  }

  /** See {@link RuntimeConfig#getAll}. */
  public Map<String, String> getAllConfs() {
    return session.conf().getAll();
  }

  /** See {@link dev.glint.sql.catalog.Catalog#isCached}. */
  public boolean isCached(String table) {
    return session.catalog().isCached(table);
  }

  /** See {@link dev.glint.sql.catalog.Catalog#cacheTable}. */
  public void cacheTable(String table) {
    session.catalog().cacheTable(table);
  }

  /** See {@link dev.glint.sql.catalog.Catalog#uncacheTable}. */
  public void uncacheTable(String table) {
    session.catalog().uncacheTable(table);
  }

  /** See {@link dev.glint.sql.catalog.Catalog#clearCache}. */
  public void clearCache() {
    session.catalog().clearCache();
  }

  /** See {@link dev.glint.sql.catalog.Catalog#dropTempView}. */
  public void dropTempTable(String name) {
    session.catalog().dropTempView(name);
  }

  /** Gives several settings. */
  public void setConf(Properties settings) {
    settings.stringPropertyNames().forEach(key -> setConf(key, settings.getProperty(key)));
  }

  /** See {@link Dataset#createOrReplaceTempView}. */
  public void registerDataFrameAsTable(Dataset<Row> rows, String name) {
    rows.createOrReplaceTempView(name);
  }

  /** The result of {@code SHOW TABLES}. */
  public Dataset<Row> tables() {
    return session.sql("SHOW TABLES");
  }

  /** The result of {@code SHOW TABLES} in a database. */
  public Dataset<Row> tables(String database) {
    return session.sql("SHOW TABLES IN IDENTIFIER(?)", List.of(database));
  }

  /** The names in {@link #tables()}. */
  public String[] tableNames() {
    return names(tables());
  }

  /** The names in {@link #tables(String)}. */
  public String[] tableNames(String database) {
    return names(tables(database));
  }

  private static String[] names(Dataset<Row> tables) {
    return tables.select("tableName").as(Encoders.STRING()).collectAsList().toArray(new String[0]);
  }
}
