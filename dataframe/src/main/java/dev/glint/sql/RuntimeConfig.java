package dev.glint.sql;

import dev.glint.session.state.SessionSettings;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;

/**
 * The settings of one session. A change applies to the queries that are built after it. Spark's
 * keys that change a result are honoured or refused, and its others are accepted; an unknown {@code
 * glint.} key is an error.
 */
public final class RuntimeConfig {
  private final SessionSettings settings;

  RuntimeConfig(SessionSettings settings) {
    this.settings = settings;
  }

  /** Changes a setting. */
  public void set(String key, String value) {
    PublicExceptions.run(() -> settings.set(key, value));
  }

  /** Changes a setting. */
  public void set(String key, boolean value) {
    set(key, String.valueOf(value));
  }

  /** Changes a setting. */
  public void set(String key, long value) {
    set(key, String.valueOf(value));
  }

  /**
   * A setting's value, or its default.
   *
   * @throws NoSuchElementException if it has neither
   */
  public String get(String key) {
    return getOption(key)
        .orElseThrow(
            () ->
                new NoSuchElementException(
                    "[SQL_CONF_NOT_FOUND] The setting " + key + " is not set."));
  }

  /** A setting's value, or {@code otherwise} if it has not been set. */
  public String get(String key, String otherwise) {
    return settings.all().getOrDefault(key, otherwise);
  }

  /** A setting's value or its default, if it has one. */
  public Optional<String> getOption(String key) {
    return Optional.ofNullable(settings.get(key));
  }

  /** The settings that have been set. */
  public Map<String, String> getAll() {
    return settings.all();
  }

  /** Whether a setting has been set. */
  public boolean contains(String key) {
    return settings.all().containsKey(key);
  }

  /** Gives a setting its default again. */
  public void unset(String key) {
    PublicExceptions.run(() -> settings.unset(key));
  }

  /**
   * Whether the key is a setting of queries that a running session can change. It is false for
   * those that only the builder can give, such as the memory limit, and for unknown keys.
   */
  public boolean isModifiable(String key) {
    return SessionSettings.isModifiable(key) && SessionSettings.isKnown(key);
  }
}
