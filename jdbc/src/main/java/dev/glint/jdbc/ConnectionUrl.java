package dev.glint.jdbc;

import dev.glint.session.state.SharedState;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * What a URL and its properties ask for.
 *
 * @param location empty for a private engine, {@code mem:NAME}, or a folder
 */
record ConnectionUrl(String location, Map<String, String> settings) {
  static final String PREFIX = "jdbc:glint:";
  static final String WAREHOUSE = "spark.sql.warehouse.dir";
  private static final String MEMORY = "mem:";
  private static final String FILE = "file:";

  /** A setting in the URL wins over one in the properties, which are only read. */
  static ConnectionUrl parse(String url, @Nullable Properties info) throws SQLException {
    Map<String, String> settings = new HashMap<>();
    if (info != null) {
      info.stringPropertyNames().forEach(key -> settings.put(key, info.getProperty(key)));
      info.forEach((key, value) -> settings.put(key.toString(), value.toString()));
    }
    String[] parts = url.substring(PREFIX.length()).split("[?;]", 2);
    for (String pair : parts.length == 1 ? new String[0] : parts[1].split("[&;]")) {
      int equals = pair.indexOf('=');
      if (equals > 0) {
        settings.put(pair.substring(0, equals), decode(pair.substring(equals + 1)));
      } else if (!pair.isEmpty()) {
        throw Errors.badUrl("'" + pair + "' is not of the form key=value.");
      }
    }
    settings.keySet().removeIf(key -> !key.startsWith("glint.") && !key.startsWith("spark."));
    String warehouse = settings.get(WAREHOUSE);
    if (SharedState.IN_MEMORY.equals(warehouse)) {
      settings.remove(WAREHOUSE);
    } else if (warehouse != null) {
      settings.put(WAREHOUSE, folder(warehouse));
    }
    boolean named = parts[0].regionMatches(true, 0, MEMORY, 0, MEMORY.length());
    return new ConnectionUrl(
        named
            ? MEMORY + parts[0].substring(MEMORY.length())
            : parts[0].equals(SharedState.IN_MEMORY) ? "" : folder(parts[0]),
        settings);
  }

  /** No shell has seen the text, so what only looks like a relative path must not become one. */
  private static String folder(String text) throws SQLException {
    if (text.isEmpty()) {
      return text;
    } else if (text.regionMatches(true, 0, FILE, 0, FILE.length())) {
      return folder(decode(text.substring(FILE.length()).replaceFirst("^//(localhost)?(?=/)", "")));
    } else if (text.matches("(?s)~([/\\\\].*)?")) {
      return System.getProperty("user.home") + text.substring(1);
    } else if (text.startsWith("//")) {
      throw Errors.badUrl("Glint runs inside this JVM, so a URL names a folder and not a host.");
    } else if (text.matches("(?s)~.*|:.*|\\w[\\w+.-]+:.*")) {
      throw Errors.badUrl(
          "'"
              + text
              + "' is not mem:NAME, a folder, ~/FOLDER or a file: URL. For a folder of that name, start with ./");
    }
    return text;
  }

  /** A plus stays a plus, as in the zone {@code +01:00}. */
  private static String decode(String value) throws SQLException {
    try {
      return URLDecoder.decode(value.replace("+", "%2B"), StandardCharsets.UTF_8);
    } catch (IllegalArgumentException e) {
      throw Errors.badUrl("In '" + value + "', a % is not followed by two hexadecimal digits.");
    }
  }

  boolean isPrivate() {
    return location.isEmpty() || location.equals(MEMORY);
  }

  boolean isInMemory() {
    return location.isEmpty() || location.startsWith(MEMORY);
  }
}
