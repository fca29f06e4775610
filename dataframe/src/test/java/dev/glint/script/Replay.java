package dev.glint.script;

import java.util.HashMap;
import java.util.Map;

/** The settings under which every script must give the same answers. */
public enum Replay {
  PLAIN(Map.of()),
  OPTIONAL_RULES_OFF(Map.of("glint.sql.optionalRules", "false")),
  TINY_BATCHES(Map.of("glint.sql.batchSize", "3", "glint.sql.taskBytes", "1")),
  SPILLING(Map.of("glint.sql.batchSize", "3", "glint.sql.spillBytes", "1")),
  MANY_THREADS(Map.of("spark.master", "local[32]", "glint.sql.taskBytes", "1"));

  private final Map<String, String> own;

  Replay(Map<String, String> own) {
    this.own = own;
  }

  public Map<String, String> settings() {
    Map<String, String> settings = new HashMap<>(own);
    settings.putIfAbsent("spark.master", "local[3]");
    settings.put("spark.sql.session.timeZone", "UTC");
    return settings;
  }
}
