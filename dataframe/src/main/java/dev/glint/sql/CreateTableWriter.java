package dev.glint.sql;

import java.util.Map;

/**
 * A {@link DataFrameWriterV2} that has been told about a new table, and so can only create or
 * replace one. It is not for programs to implement.
 *
 * @param <T> the type of the Dataset's elements
 */
public sealed interface CreateTableWriter<T> permits DataFrameWriterV2 {
  /** Sets the format, such as {@code parquet}. */
  CreateTableWriter<T> using(String format);

  /** Partitions the table by columns, which are given by name: {@code col("year")}. */
  CreateTableWriter<T> partitionedBy(Column column, Column... more);

  /** Gives the table a property, as {@code TBLPROPERTIES} does. */
  CreateTableWriter<T> tableProperty(String key, String value);

  /** Sets an option of the format. */
  CreateTableWriter<T> option(String key, String value);

  /** Sets an option that is true or false. */
  CreateTableWriter<T> option(String key, boolean value);

  /** Sets an option that is a whole number. */
  CreateTableWriter<T> option(String key, long value);

  /** Sets an option that is a number. */
  CreateTableWriter<T> option(String key, double value);

  /** Sets several options. */
  CreateTableWriter<T> options(Map<String, String> values);

  /**
   * Makes a table of the rows.
   *
   * @throws AnalysisException if the name is taken
   */
  void create();

  /**
   * Replaces a table, with its schema and properties, by one of the rows.
   *
   * @throws AnalysisException if there is none
   */
  void replace();

  /** Makes a table of the rows, in place of any table of that name. */
  void createOrReplace();

  /** Has the rows of each of the table's files sorted by these columns, so that scans skip more. */
  CreateTableWriter<T> clusterBy(String column, String... more);
}
