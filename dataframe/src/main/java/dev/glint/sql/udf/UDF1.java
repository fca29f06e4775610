package dev.glint.sql.udf;

import java.io.Serializable;

/** A user-defined function of one argument. */
@FunctionalInterface
public interface UDF1<T1, R> extends Serializable {
  /** The result for one row. SQL's NULL is null, both ways. */
  R call(T1 t1) throws Exception;
}
