package dev.glint.rdd;

import dev.glint.core.settings.ByteSize;
import dev.glint.core.settings.Settings;
import dev.glint.core.settings.TimeSpan;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The settings of a context. Keys that start with {@code glint.} are checked as they are set; any
 * other key is kept, and ignored unless Glint shares it with Spark.
 */
public final class GlintConf implements Cloneable, Serializable {
  private static final long serialVersionUID = 1;
  static final String MASTER = "spark.master";
  static final String APP_NAME = "spark.app.name";

  private final Map<String, String> settings = new ConcurrentHashMap<>();

  /** Starts from the system properties whose names start with {@code glint.} or {@code spark.}. */
  public GlintConf() {
    this(true);
  }

  public GlintConf(boolean loadSystemProperties) {
    if (loadSystemProperties) {
      Properties properties = System.getProperties();
      for (String key : properties.stringPropertyNames()) {
        if (key.startsWith("glint.") || key.startsWith("spark.")) {
          set(key, properties.getProperty(key, ""));
        }
      }
    }
  }

  /**
   * Sets a key.
   *
   * @throws IllegalArgumentException if it starts with {@code glint.} and is unknown, or cannot
   *     take the value
   */
  public GlintConf set(String key, String value) {
    Objects.requireNonNull(value, () -> "The setting " + key + " cannot be null.");
    Settings.check(key, value);
    settings.put(key, value);
    return this;
  }

  /** Where jobs run: {@code local} (one thread), {@code local[n]}, or {@code local[*]}. */
  public GlintConf setMaster(String master) {
    return set(MASTER, master);
  }

  public GlintConf setAppName(String name) {
    return set(APP_NAME, name);
  }

  /** The jars that a cluster's executors need. */
  public GlintConf setJars(String[] jars) {
    return set("spark.jars", String.join(",", jars));
  }

  public GlintConf setExecutorEnv(String variable, String value) {
    return set("spark.executorEnv." + variable, value);
  }

  public GlintConf setExecutorEnv(Tuple2<String, String>[] variables) {
    Arrays.stream(variables).forEach(variable -> setExecutorEnv(variable._1, variable._2));
    return this;
  }

  public GlintConf setExecutorEnv(Map<String, String> variables) {
    variables.forEach(this::setExecutorEnv);
    return this;
  }

  public List<Tuple2<String, String>> getExecutorEnv() {
    return List.of(getAllWithPrefix("spark.executorEnv."));
  }

  public GlintConf setSparkHome(String home) {
    return set("spark.home", home);
  }

  public GlintConf setAll(Iterable<Tuple2<String, String>> pairs) {
    pairs.forEach(pair -> set(pair._1, pair._2));
    return this;
  }

  public GlintConf setIfMissing(String key, String value) {
    return contains(key) ? this : set(key, value);
  }

  /** Adds classes to {@code spark.kryo.classesToRegister}. Glint itself needs none registered. */
  public GlintConf registerKryoClasses(Class<?>[] classes) {
    String key = "spark.kryo.classesToRegister";
    return set(
        key,
        Stream.concat(
                Arrays.stream(get(key, "").split(",", -1)),
                Arrays.stream(classes).map(Class::getName))
            .map(String::strip)
            .filter(name -> !name.isEmpty())
            .distinct()
            .collect(Collectors.joining(",")));
  }

  public GlintConf remove(String key) {
    settings.remove(key);
    return this;
  }

  public boolean contains(String key) {
    return settings.containsKey(key);
  }

  /** The value of a key, or a {@link NoSuchElementException} if it is not set. */
  public String get(String key) {
    return getOption(key).orElseThrow(() -> new NoSuchElementException(key + " is not set."));
  }

  public String get(String key, String fallback) {
    return settings.getOrDefault(key, fallback);
  }

  public Optional<String> getOption(String key) {
    return Optional.ofNullable(settings.get(key));
  }

  public int getInt(String key, int fallback) {
    return contains(key) ? Integer.parseInt(get(key).strip()) : fallback;
  }

  public long getLong(String key, long fallback) {
    return contains(key) ? Long.parseLong(get(key).strip()) : fallback;
  }

  public double getDouble(String key, double fallback) {
    return contains(key) ? Double.parseDouble(get(key)) : fallback;
  }

  public boolean getBoolean(String key, boolean fallback) {
    String text = get(key, Boolean.toString(fallback)).strip();
    if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
      throw new IllegalArgumentException(key + " must be true or false, but is '" + text + "'.");
    }
    return Boolean.parseBoolean(text);
  }

  /** A size such as {@code 512m}, in bytes. */
  public long getSizeAsBytes(String key) {
    return ByteSize.parse(get(key));
  }

  public long getSizeAsBytes(String key, String fallback) {
    return ByteSize.parse(get(key, fallback));
  }

  /** A size in whole kibibytes, which is also the unit of a plain number. */
  public long getSizeAsKb(String key) {
    return ByteSize.parseIn("k", get(key));
  }

  public long getSizeAsKb(String key, String fallback) {
    return ByteSize.parseIn("k", get(key, fallback));
  }

  /** A size in whole mebibytes, which is also the unit of a plain number. */
  public long getSizeAsMb(String key) {
    return ByteSize.parseIn("m", get(key));
  }

  public long getSizeAsMb(String key, String fallback) {
    return ByteSize.parseIn("m", get(key, fallback));
  }

  /** A size in whole gibibytes, which is also the unit of a plain number. */
  public long getSizeAsGb(String key) {
    return ByteSize.parseIn("g", get(key));
  }

  public long getSizeAsGb(String key, String fallback) {
    return ByteSize.parseIn("g", get(key, fallback));
  }

  /** A time such as {@code 5min} in whole seconds, which is also the unit of a plain number. */
  public long getTimeAsSeconds(String key) {
    return TimeSpan.parseIn(TimeUnit.SECONDS, get(key));
  }

  public long getTimeAsSeconds(String key, String fallback) {
    return TimeSpan.parseIn(TimeUnit.SECONDS, get(key, fallback));
  }

  /**
   * A time such as {@code 5min} in whole milliseconds, which is also the unit of a plain number.
   */
  public long getTimeAsMs(String key) {
    return TimeSpan.parseIn(TimeUnit.MILLISECONDS, get(key));
  }

  public long getTimeAsMs(String key, String fallback) {
    return TimeSpan.parseIn(TimeUnit.MILLISECONDS, get(key, fallback));
  }

  /** A copy of all settings, in the order of their keys. */
  public Map<String, String> getAllAsJavaMap() {
    return new TreeMap<>(settings);
  }

  public Tuple2<String, String>[] getAll() {
    return getAllWithPrefix("");
  }

  /** The settings whose keys start with {@code prefix}, with that prefix taken off. */
  @SuppressWarnings("unchecked") // Java has no arrays of a generic type.
  public Tuple2<String, String>[] getAllWithPrefix(String prefix) {
    return (Tuple2<String, String>[])
        getAllAsJavaMap().entrySet().stream()
            .filter(entry -> entry.getKey().startsWith(prefix))
            .map(entry -> new Tuple2<>(entry.getKey().substring(prefix.length()), entry.getValue()))
            .toArray(Tuple2<?, ?>[]::new);
  }

  /**
   * A line for each setting, without the values that {@code spark.redaction.regex} calls secret.
   */
  public String toDebugString() {
    Pattern secret =
        Pattern.compile(get("spark.redaction.regex", "(?i)secret|password|token|access[.]?key"));
    StringJoiner lines = new StringJoiner("\n");
    getAllAsJavaMap()
        .forEach(
            (key, value) ->
                lines.add(
                    key
                        + "="
                        + (secret.matcher(key + "=" + value).find()
                            ? "*********(redacted)"
                            : value)));
    return lines.toString();
  }

  @Override
  public GlintConf clone() {
    GlintConf copy = new GlintConf(false);
    copy.settings.putAll(settings);
    return copy;
  }
}
