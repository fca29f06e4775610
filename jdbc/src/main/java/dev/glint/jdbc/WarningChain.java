package dev.glint.jdbc;

import java.sql.SQLWarning;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The warnings of one statement or connection, each message once. Safe for any thread. */
final class WarningChain {
  /** A query over many bad files must not fill the heap. */
  private static final int MOST = 1000;

  private final Set<String> messages = new HashSet<>();
  private @Nullable SQLWarning first;

  synchronized void add(String message) {
    if (messages.size() < MOST && messages.add(message)) {
      SQLWarning warning = new SQLWarning(message, "01000");
      if (first == null) {
        first = warning;
      } else {
        first.setNextWarning(warning);
      }
    }
  }

  synchronized @Nullable SQLWarning first() {
    return first;
  }

  synchronized void clear() {
    messages.clear();
    first = null;
  }
}
