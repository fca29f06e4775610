package dev.glint.sql.expressions;

import dev.glint.sql.Column;

/**
 * A Java function for use in columns, made by {@code functions.udf} or {@code functions.udaf}. It
 * is immutable, and not for programs to implement.
 *
 * <pre>{@code
 * UserDefinedFunction shout = udf((String s) -> s + "!", DataTypes.StringType);
 * staff.select(shout.apply(col("name")));
 * }</pre>
 */
public interface UserDefinedFunction {
  /** The call of this function on the given values. */
  Column apply(Column... arguments);

  /** The call of this aggregate on each distinct combination of the given values. */
  Column distinct(Column... arguments);

  /** The name that result columns and errors show. */
  String name();

  /** Whether the result may be NULL. */
  boolean nullable();

  /** Whether equal arguments always give equal results. */
  boolean deterministic();

  /** This function under another name. */
  UserDefinedFunction withName(String name);

  /** This function, with the promise that it never returns null. */
  UserDefinedFunction asNonNullable();

  /** This function, marked so that the optimizer neither repeats, shares nor moves its calls. */
  UserDefinedFunction asNondeterministic();
}
