package dev.glint.sql.udf;

import java.io.Serializable;

/** A user-defined function of 2 arguments. */
@FunctionalInterface
public interface UDF2<T1, T2, R> extends Serializable {
  /** The result for one row. SQL's NULL is null, both ways. */
  R call(T1 t1, T2 t2) throws Exception;
}
