package dev.glint.session.state;

import dev.glint.execution.expression.Literal;
import dev.glint.session.run.CacheManager;
import dev.glint.sql.types.DataType;
import dev.glint.syntax.Expr;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The variables of a session, or of one block of a script inside it. Names match in any letter
 * case. Safe for many threads.
 */
public final class VariableScope {
  private static final String SESSION = "session";

  private final @Nullable VariableScope outer;
  private final VariableScope session;
  private final @Nullable String label;
  private final CacheManager caches;
  private final Map<String, SqlVariable> variables = new ConcurrentHashMap<>();
  private final AtomicLong changes = new AtomicLong();

  /** A session's own. */
  VariableScope(CacheManager caches) {
    this.outer = null;
    this.session = this;
    this.label = SESSION;
    this.caches = caches;
  }

  private VariableScope(VariableScope outer, @Nullable String label) {
    this.outer = outer;
    this.session = outer.session;
    this.label = label;
    this.caches = outer.caches;
  }

  /** An empty scope inside this one, whose variables a label in lower case may qualify. */
  public VariableScope inner(@Nullable String qualifier) {
    return new VariableScope(this, qualifier);
  }

  /** The outermost scope. */
  public VariableScope ofSession() {
    return session;
  }

  public boolean isLocal() {
    return outer != null;
  }

  /** A number that changes whenever a variable of the session does. */
  public long version() {
    return session.changes.get();
  }

  /**
   * Whether some parts before a name say that it is the session's: {@code session} or {@code
   * system.session}.
   */
  public static boolean namesSession(List<String> qualifier) {
    return !qualifier.isEmpty()
        && qualifier.get(qualifier.size() - 1).equalsIgnoreCase(SESSION)
        && (qualifier.size() == 1
            || (qualifier.size() == 2 && qualifier.get(0).equalsIgnoreCase("system")));
  }

  /** The innermost variable that has this name, or null. */
  public @Nullable SqlVariable find(List<String> name) {
    String key = key(name.get(name.size() - 1));
    if (name.size() > 2) {
      return namesSession(name.subList(0, name.size() - 1)) ? session.variables.get(key) : null;
    }
    for (VariableScope scope = this; scope != null; scope = scope.outer) {
      SqlVariable variable = scope.variables.get(key);
      if (variable != null && (name.size() == 1 || name.get(0).equalsIgnoreCase(scope.label))) {
        return variable;
      }
    }
    return null;
  }

  /** Whether this very scope has a variable of the name. */
  public boolean declares(String name) {
    return variables.containsKey(key(name));
  }

  /** Adds a variable to this scope, in place of any of its name. */
  public void declare(String name, DataType type, Expr initial, Literal value) {
    String qualifier =
        isLocal() ? label == null ? "local." : "local." + label + "." : "system.session.";
    changed(variables.put(key(name), new SqlVariable(qualifier + key(name), type, initial, value)));
  }

  /** Returns whether there was such a variable. */
  public boolean drop(String name) {
    SqlVariable old = variables.remove(key(name));
    changed(old);
    return old != null;
  }

  public void set(SqlVariable variable, Literal value) {
    variable.set(value);
    if (!variable.name().startsWith("local.")) {
      session.changed(variable);
    }
  }

  private void changed(@Nullable SqlVariable old) {
    changes.incrementAndGet();
    if (old != null && !isLocal()) {
      caches.removeDependents(old);
    }
  }

  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
