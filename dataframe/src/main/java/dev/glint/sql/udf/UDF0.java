package dev.glint.sql.udf;

import java.io.Serializable;

/** A user-defined function of no arguments. */
@FunctionalInterface
public interface UDF0<R> extends Serializable {
  /** The result for one row. SQL's NULL is null, both ways. */
  R call() throws Exception;
}
