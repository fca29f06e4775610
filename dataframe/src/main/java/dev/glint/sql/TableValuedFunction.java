package dev.glint.sql;

import dev.glint.syntax.Relation;

/**
 * The functions that give a table. Get it from {@link GlintSession#tvf}. Their arguments are
 * constants or, in a lateral join, {@link Column#outer outer} columns.
 *
 * <pre>{@code
 * orders.lateralJoin(session.tvf().explode(col("tags").outer()));
 * }</pre>
 */
public final class TableValuedFunction {
  private final GlintSession session;

  TableValuedFunction(GlintSession session) {
    this.session = session;
  }

  /** The same as {@link GlintSession#range(long)}. */
  public Dataset<Long> range(long end) {
    return session.range(end);
  }

  /** The same as {@link GlintSession#range(long, long)}. */
  public Dataset<Long> range(long start, long end) {
    return session.range(start, end);
  }

  /** The same as {@link GlintSession#range(long, long, long)}. */
  public Dataset<Long> range(long start, long end, long step) {
    return session.range(start, end, step);
  }

  /** The same as {@link GlintSession#range(long, long, long, int)}. */
  public Dataset<Long> range(long start, long end, long step, int numPartitions) {
    return session.range(start, end, step, numPartitions);
  }

  /**
   * A row for each element of an array, as {@code col}, or entry of a map, as {@code key, value}.
   */
  public Dataset<Row> explode(Column collection) {
    return call("explode", collection);
  }

  /** {@link #explode}, with one row of NULLs for an empty or NULL collection. */
  public Dataset<Row> explode_outer(Column collection) {
    return call("explode_outer", collection);
  }

  /** {@link #explode}, after a column {@code pos} that counts from 0. */
  public Dataset<Row> posexplode(Column collection) {
    return call("posexplode", collection);
  }

  /** {@link #posexplode}, with one row of NULLs for an empty or NULL collection. */
  public Dataset<Row> posexplode_outer(Column collection) {
    return call("posexplode_outer", collection);
  }

  /**
   * A row of {@code pos}, {@code key} and {@code value} for each member or element of a VARIANT.
   */
  public Dataset<Row> variant_explode(Column variant) {
    return call("variant_explode", variant);
  }

  /** {@link #variant_explode}, with one row of NULLs where that gives none. */
  public Dataset<Row> variant_explode_outer(Column variant) {
    return call("variant_explode_outer", variant);
  }

  /** A row for each struct of an array, with a column for each field. */
  public Dataset<Row> inline(Column structs) {
    return call("inline", structs);
  }

  /** {@link #inline}, with one row of NULLs for an empty or NULL array. */
  public Dataset<Row> inline_outer(Column structs) {
    return call("inline_outer", structs);
  }

  /**
   * One row with the text of each named field of a JSON object, in {@code c0}, {@code c1} and so
   * on.
   */
  public Dataset<Row> json_tuple(Column json, Column... fields) {
    return call("json_tuple", Dataset.prepend(json, fields));
  }

  /** The values, dealt row by row into a number of rows. */
  public Dataset<Row> stack(Column rows, Column... values) {
    return call("stack", Dataset.prepend(rows, values));
  }

  /** A row for each collation. */
  public Dataset<Row> collations() {
    return call("collations");
  }

  /** A row for each keyword of SQL, and whether it is reserved. */
  public Dataset<Row> sql_keywords() {
    return call("sql_keywords");
  }

  private Dataset<Row> call(String name, Column... arguments) {
    return Dataset.of(session, new Relation.TableFunction(name, Column.exprs(arguments), null));
  }
}
