package dev.glint.sql.udf;

import java.io.Serializable;

/** A user-defined function of 3 arguments. */
@FunctionalInterface
public interface UDF3<T1, T2, T3, R> extends Serializable {
  /** The result for one row. SQL's NULL is null, both ways. */
  R call(T1 t1, T2 t2, T3 t3) throws Exception;
}
