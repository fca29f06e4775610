package dev.glint.formats.jdbc;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** A condition in another database's SQL, with the values of its parameters; empty for none. */
record RemotePredicate(String text, List<Object> parameters) implements Serializable {
  static final RemotePredicate NONE = of("");

  static RemotePredicate of(String text, Object... parameters) {
    return new RemotePredicate(text, List.of(parameters));
  }

  boolean isNone() {
    return text.isEmpty();
  }

  RemotePredicate and(RemotePredicate other) {
    return join("(" + text + ") AND (" + other.text + ")", other);
  }

  RemotePredicate or(RemotePredicate other) {
    return join(text + " OR " + other.text, other);
  }

  private RemotePredicate join(String both, RemotePredicate other) {
    if (isNone() || other.isNone()) {
      return isNone() ? other : this;
    }
    List<Object> all = new ArrayList<>(parameters);
    all.addAll(other.parameters);
    return new RemotePredicate(both, all);
  }
}
