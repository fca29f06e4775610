package dev.glint.sql;

import dev.glint.session.state.SessionState;
import dev.glint.sql.expressions.UserDefinedFunction;
import dev.glint.sql.types.DataType;
import dev.glint.sql.udf.UDF0;
import dev.glint.sql.udf.UDF1;
import dev.glint.sql.udf.UDF10;
import dev.glint.sql.udf.UDF11;
import dev.glint.sql.udf.UDF12;
import dev.glint.sql.udf.UDF13;
import dev.glint.sql.udf.UDF14;
import dev.glint.sql.udf.UDF15;
import dev.glint.sql.udf.UDF16;
import dev.glint.sql.udf.UDF17;
import dev.glint.sql.udf.UDF18;
import dev.glint.sql.udf.UDF19;
import dev.glint.sql.udf.UDF2;
import dev.glint.sql.udf.UDF20;
import dev.glint.sql.udf.UDF21;
import dev.glint.sql.udf.UDF22;
import dev.glint.sql.udf.UDF3;
import dev.glint.sql.udf.UDF4;
import dev.glint.sql.udf.UDF5;
import dev.glint.sql.udf.UDF6;
import dev.glint.sql.udf.UDF7;
import dev.glint.sql.udf.UDF8;
import dev.glint.sql.udf.UDF9;
import java.util.Locale;

/**
 * Gives Java functions names that SQL text can call, in one session.
 *
 * <pre>{@code
 * session.udf().register("shout", (String s) -> s + "!", DataTypes.StringType);
 * session.sql("SELECT shout(name) FROM staff").show();
 * }</pre>
 *
 * Arguments arrive as the classes that {@link Row} describes, and as null for NULL. A function is
 * taken to be deterministic, so it may be called more or less often than once a row; see {@link
 * UserDefinedFunction#asNondeterministic}.
 */
public final class UDFRegistration {
  private final SessionState session;

  UDFRegistration(SessionState session) {
    this.session = session;
  }

  /**
   * Registers what {@code functions.udf} or {@code functions.udaf} made, and returns it under its
   * new name.
   */
  public UserDefinedFunction register(String name, UserDefinedFunction function) {
    UserDefinedFunction named = function.withName(name);
    session.functions().put(name.toLowerCase(Locale.ROOT), ((JavaFunction) named).declaration());
    return named;
  }

  /** Registers a function of 0 arguments. */
  public void register(String name, UDF0<?> function, DataType returnType) {
    register(name, functions.udf(function, returnType));
  }

  /** Registers a function of 1 argument. */
  public void register(String name, UDF1<?, ?> function, DataType returnType) {
    register(name, functions.udf(function, returnType));
  }

  /** Registers a function of 2 arguments. */
  public void register(String name, UDF2<?, ?, ?> function, DataType returnType) {
    register(name, functions.udf(function, returnType));
  }

  /** Registers a function of 3 arguments. */
  public void register(String name, UDF3<?, ?, ?, ?> function, DataType returnType) {
    register(name, functions.udf(function, returnType));
  }

  /** Registers a function of 4 arguments. */
  public void register(String name, UDF4<?, ?, ?, ?, ?> function, DataType returnType) {
    register(name, functions.udf(function, returnType));
  }

  /** Registers a function of 5 arguments. */
  public void register(String name, UDF5<?, ?, ?, ?, ?, ?> function, DataType returnType) {
    register(name, functions.udf(function, returnType));
  }

  /** Registers a function of 6 arguments. */
  public void register(String name, UDF6<?, ?, ?, ?, ?, ?, ?> function, DataType returnType) {
    register(name, functions.udf(function, returnType));
  }

  /** Registers a function of 7 arguments. */
  public void register(String name, UDF7<?, ?, ?, ?, ?, ?, ?, ?> function, DataType returnType) {
    register(name, functions.udf(function, returnType));
  }

  /** Registers a function of 8 arguments. */
  public void register(String name, UDF8<?, ?, ?, ?, ?, ?, ?, ?, ?> function, DataType returnType) {
    register(name, functions.udf(function, returnType));
  }

  /** Registers a function of 9 arguments. */
  public void register(
      String name, UDF9<?, ?, ?, ?, ?, ?, ?, ?, ?, ?> function, DataType returnType) {
    register(name, functions.udf(function, returnType));
  }

  /** Registers a function of 10 arguments. */
  public void register(
      String name, UDF10<?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?> function, DataType returnType) {
    register(name, functions.udf(function, returnType));
  }

  /** Registers a function of 11 arguments. */
  public void register(
      String name, UDF11<?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?> function, DataType returnType) {
    register(name, functions.udf(function, returnType));
  }

  /** Registers a function of 12 arguments. */
  public void register(
      String name, UDF12<?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?> function, DataType returnType) {
    register(name, functions.udf(function, returnType));
  }

  /** Registers a function of 13 arguments. */
  public void register(
      String name, UDF13<?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?> function, DataType returnType) {
    register(name, functions.udf(function, returnType));
  }

  /** Registers a function of 14 arguments. */
  public void register(
      String name,
      UDF14<?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?> function,
      DataType returnType) {
    register(name, functions.udf(function, returnType));
  }

  /** Registers a function of 15 arguments. */
  public void register(
      String name,
      UDF15<?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?> function,
      DataType returnType) {
    register(name, functions.udf(function, returnType));
  }

  /** Registers a function of 16 arguments. */
  public void register(
      String name,
      UDF16<?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?> function,
      DataType returnType) {
    register(name, functions.udf(function, returnType));
  }

  /** Registers a function of 17 arguments. */
  public void register(
      String name,
      UDF17<?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?> function,
      DataType returnType) {
    register(name, functions.udf(function, returnType));
  }

  /** Registers a function of 18 arguments. */
  public void register(
      String name,
      UDF18<?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?> function,
      DataType returnType) {
    register(name, functions.udf(function, returnType));
  }

  /** Registers a function of 19 arguments. */
  public void register(
      String name,
      UDF19<?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?> function,
      DataType returnType) {
    register(name, functions.udf(function, returnType));
  }

  /** Registers a function of 20 arguments. */
  public void register(
      String name,
      UDF20<?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?> function,
      DataType returnType) {
    register(name, functions.udf(function, returnType));
  }

  /** Registers a function of 21 arguments. */
  public void register(
      String name,
      UDF21<?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?> function,
      DataType returnType) {
    register(name, functions.udf(function, returnType));
  }

  /** Registers a function of 22 arguments. */
  public void register(
      String name,
      UDF22<?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?> function,
      DataType returnType) {
    register(name, functions.udf(function, returnType));
  }
}
