package dev.glint.types;

import java.io.Serializable;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Map;

/**
 * The session settings that change what a query means. They are fixed when a query is analysed.
 *
 * @param ansi whether overflow and bad input are errors, rather than wrapping or NULL
 * @param others every other {@code spark.sql.} setting that the user has set
 */
public record Semantics(
    boolean ansi, ZoneId zone, boolean caseSensitive, Map<String, String> others)
    implements Serializable {
  /** Spark's defaults, in UTC. */
  public static final Semantics DEFAULT = new Semantics(true, ZoneOffset.UTC, false, Map.of());

  public static final String TIMESTAMP_TYPE = "spark.sql.timestampType";

  public Semantics withAnsi(boolean on) {
    return new Semantics(on, zone, caseSensitive, others);
  }

  public String setting(String key, String otherwise) {
    return others.getOrDefault(key, otherwise);
  }

  public boolean flag(String key, boolean otherwise) {
    String value = others.get(key);
    return value == null ? otherwise : Boolean.parseBoolean(value.trim());
  }

  /** Whether a plain TIMESTAMP means TIMESTAMP_NTZ, by {@code spark.sql.timestampType}. */
  public boolean prefersWallClock() {
    return setting(TIMESTAMP_TYPE, "").equalsIgnoreCase("TIMESTAMP_NTZ");
  }
}
