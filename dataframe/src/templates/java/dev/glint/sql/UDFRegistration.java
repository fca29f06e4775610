package dev.glint.sql;

import dev.glint.session.state.SessionState;
import dev.glint.sql.expressions.UserDefinedAggregateFunction;
import dev.glint.sql.expressions.UserDefinedFunction;
import dev.glint.sql.types.DataType;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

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

  /** Registers an aggregate whose state is a row, and returns it. */
  public UserDefinedAggregateFunction register(String name, UserDefinedAggregateFunction function) {
    register(name, function.toFunction());
    return function;
  }

  /**
   * Registers a new instance of a class that implements one of {@code UDF0} to {@code UDF22}.
   *
   * @param returnType null to take the type that the class declares for its result
   */
  public void registerJava(String name, String className, @Nullable DataType returnType) {
    register(name, PublicExceptions.call(() -> NamedClasses.scalar(className, returnType)));
  }

  /** Registers a new instance of a {@link UserDefinedAggregateFunction}. */
  public void registerJavaUDAF(String name, String className) {
    register(name, PublicExceptions.call(() -> NamedClasses.aggregate(className)));
  }

  // GENERATED: register
}
