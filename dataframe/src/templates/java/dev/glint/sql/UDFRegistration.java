package dev.glint.sql;

import dev.glint.session.state.SessionState;
import dev.glint.sql.expressions.UserDefinedFunction;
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

  // GENERATED: register
}
