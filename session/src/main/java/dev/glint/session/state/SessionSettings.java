package dev.glint.session.state;

import static java.util.Objects.requireNonNull;

import dev.glint.core.settings.Settings;
import dev.glint.core.settings.StorageSettings;
import dev.glint.core.task.Warnings;
import dev.glint.error.Redaction;
import dev.glint.error.SessionErrors;
import dev.glint.types.Semantics;
import dev.glint.types.Zone;
import java.time.ZoneId;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The settings of one session. Readers see one whole version, and never wait. */
public final class SessionSettings {
  /** The {@code glint.} settings that a query reads; all others belong to the engine. */
  private static final String QUERY_PREFIX = "glint.sql.";

  private record Version(
      Map<String, String> values, Semantics semantics, StorageSettings storage) {}

  private final Map<String, String> initial;
  private final Set<String> substitutedSecrets = ConcurrentHashMap.newKeySet();
  private volatile Version current;

  public SessionSettings(Map<String, String> initial) {
    initial.forEach(SessionSettings::check);
    initial.keySet().forEach(SessionSettings::warnIfMisspelt);
    this.initial = Map.copyOf(initial);
    this.current = version(initial);
  }

  public Semantics semantics() {
    Version version = current;
    return version.values().containsKey(SparkSettings.TIME_ZONE)
            || version.semantics().zone().equals(ZoneId.systemDefault())
        ? version.semantics()
        : followDefaultZone();
  }

  private synchronized Semantics followDefaultZone() {
    current = version(current.values());
    return current.semantics();
  }

  /** SQL text from the user, with the values of its <code>${variables}</code>. */
  public String substitute(String sql) {
    return sql.contains("${") && Boolean.parseBoolean(text(SparkSettings.SUBSTITUTE))
        ? new VariableSubstitution(this, substitutedSecrets::add).substitute(sql)
        : sql;
  }

  /** Hides secrets by these settings, and those that variables have put into SQL text. */
  public Redaction redaction() {
    return new Redaction(all(), substitutedSecrets);
  }

  /** Those of the settings that are for file systems. */
  StorageSettings storage() {
    return current.storage();
  }

  /** The settings that have been set, in the order of their keys. */
  public Map<String, String> all() {
    return current.values();
  }

  /** The value that is set, or else the default, or null if there is neither. */
  public @Nullable String get(String key) {
    String value = all().get(key);
    if (value != null) {
      return value;
    } else if (key.equals(SparkSettings.TIME_ZONE)) {
      return semantics().zone().getId();
    }
    SparkSetting known = SparkSettings.find(key);
    if (known != null) {
      return known.fallback();
    }
    return Settings.all().stream()
        .filter(setting -> setting.key().equals(key))
        .map(setting -> String.valueOf(setting.fallback().get()))
        .findFirst()
        .orElse(null);
  }

  /** A setting that has a default. */
  public String text(String key) {
    return requireNonNull(get(key), key).strip();
  }

  public int count(String key) {
    return Integer.parseInt(text(key));
  }

  /** Whether a running session can change the setting. */
  public static boolean isModifiable(String key) {
    SparkSetting known = SparkSettings.find(key);
    return key.startsWith("glint.")
        ? key.startsWith(QUERY_PREFIX)
        : !key.equals(SparkSettings.WAREHOUSE)
            && (known == null || known.role() != SparkSetting.Role.STATIC);
  }

  /** Whether the key is one of Spark's SQL settings, or one of Glint's for queries. */
  public static boolean isKnown(String key) {
    return SparkSettings.find(key) != null
        || Settings.all().stream()
            .anyMatch(setting -> setting.key().equals(key) && key.startsWith(QUERY_PREFIX));
  }

  public synchronized void set(String key, String value) {
    check(key, value);
    if (!isModifiable(key) && !value.equals(all().get(key))) {
      throw SessionErrors.staticSetting(key);
    }
    warnIfMisspelt(key);
    Map<String, String> next = new HashMap<>(all());
    next.put(key, value);
    current = version(next);
  }

  public synchronized void unset(String key) {
    if (!isModifiable(key)) {
      throw SessionErrors.staticSetting(key);
    }
    Map<String, String> next = new HashMap<>(all());
    next.remove(key);
    current = version(next);
  }

  /** Gives a setting, or with a null key every setting, the value that the session started with. */
  public synchronized void reset(@Nullable String key) {
    String first = key == null ? null : initial.get(key);
    if (key == null) {
      current = version(initial);
    } else if (first != null) {
      set(key, first);
    } else {
      unset(key);
    }
  }

  /** Refuses an unknown {@code glint.} key, and a value that its setting cannot take. */
  public static void check(String key, String value) {
    SparkSetting known = SparkSettings.find(key);
    if (known != null) {
      known.check(value);
    }
    try {

      Settings.check(key, value);
    } catch (IllegalArgumentException e) {
      throw SessionErrors.refusedSetting(String.valueOf(e.getMessage()));
    }
  }

  private static void warnIfMisspelt(String key) {
    if (SparkSettings.isMisspelt(key)) {
      Warnings.raise(
          "dev.glint.settings",
          "The setting " + key + " has no effect: Spark has none of that name.");
    }
  }

  private static Version version(Map<String, String> values) {
    Map<String, String> others = new HashMap<>(values);
    // A catalog's settings hold secrets, and semantics are stored with views and sent to executors.
    others
        .keySet()
        .removeIf(key -> !key.startsWith("spark.sql.") || key.startsWith(SparkSettings.CATALOGS));
    others.remove(SparkSettings.DEFAULT_CATALOG);
    others.remove(SparkSettings.WAREHOUSE);
    for (Map.Entry<String, String> names : SparkSettings.OLDER_NAMES.entrySet()) {
      String value = others.remove(names.getKey());
      if (value != null) {
        others.putIfAbsent(names.getValue(), value);
      }
    }
    String ansi = others.remove(SparkSettings.ANSI);
    String zone = others.remove(SparkSettings.TIME_ZONE);
    String caseSensitive = others.remove(SparkSettings.CASE_SENSITIVE);
    return new Version(
        Collections.unmodifiableMap(new TreeMap<>(values)),
        new Semantics(
            ansi == null || Boolean.parseBoolean(ansi.strip()),
            zone == null ? ZoneId.systemDefault() : Zone.named(zone.strip()).id(),
            caseSensitive != null && Boolean.parseBoolean(caseSensitive.strip()),
            Map.copyOf(others)),
        StorageSettings.among(values));
  }
}
