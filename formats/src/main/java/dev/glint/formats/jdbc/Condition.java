package dev.glint.formats.jdbc;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** A condition in another database's SQL, with the values of its parameters; empty for none. */
record Condition(String text, List<Object> parameters) implements Serializable {
  static final Condition NONE = of("");

  static Condition of(String text, Object... parameters) {
    return new Condition(text, List.of(parameters));
  }

  boolean isNone() {
    return text.isEmpty();
  }

  Condition and(Condition other) {
    return join("(" + text + ") AND (" + other.text + ")", other);
  }

  Condition or(Condition other) {
    return join(text + " OR " + other.text, other);
  }

  private Condition join(String both, Condition other) {
    if (isNone() || other.isNone()) {
      return isNone() ? other : this;
    }
    List<Object> all = new ArrayList<>(parameters);
    all.addAll(other.parameters);
    return new Condition(both, all);
  }
}
