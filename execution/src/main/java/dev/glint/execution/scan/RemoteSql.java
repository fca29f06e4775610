package dev.glint.execution.scan;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * Text in another database's SQL, with the values of its parameters; empty for no condition. In a
 * template, each {@code %s} stands for an operand.
 */
public record RemoteSql(String text, List<Object> parameters) implements Serializable {
  public static final RemoteSql NONE = of("");

  public static RemoteSql of(String text, Object... parameters) {
    return new RemoteSql(text, List.of(parameters));
  }

  public boolean isNone() {
    return text.isEmpty();
  }

  /** This, after some text without parameters. */
  public RemoteSql after(String start) {
    return new RemoteSql(start + text, parameters);
  }

  /** This, and then more text. */
  public RemoteSql then(RemoteSql more) {
    List<Object> all = new ArrayList<>(parameters);
    all.addAll(more.parameters);
    return new RemoteSql(text + more.text, all);
  }

  public RemoteSql and(RemoteSql other) {
    if (isNone() || other.isNone()) {
      return isNone() ? other : this;
    }
    return after("(").then(other.after(") AND (")).then(of(")"));
  }

  public RemoteSql or(RemoteSql other) {
    return isNone() || other.isNone() ? and(other) : then(other.after(" OR "));
  }

  /** The text, and then the parameters. */
  @Override
  public String toString() {
    return parameters.isEmpty() ? text : text + " with " + parameters;
  }
}
