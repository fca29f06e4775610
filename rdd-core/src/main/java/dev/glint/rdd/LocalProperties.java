package dev.glint.rdd;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Properties that belong to a thread, pass to the threads it starts, and go with its jobs. */
final class LocalProperties {
  static final String GROUP = "spark.jobGroup.id";
  static final String DESCRIPTION = "spark.job.description";
  private static final String TAGS = "spark.job.tags";

  // Each context has its own properties.
  @SuppressWarnings("ThreadLocalUsage")
  private final InheritableThreadLocal<Map<String, String>> current =
      new InheritableThreadLocal<>();

  /** An immutable snapshot. */
  Map<String, String> get() {
    Map<String, String> properties = current.get();
    return properties == null ? Map.of() : properties;
  }

  void set(String key, @Nullable String value) {
    Map<String, String> changed = new HashMap<>(get());
    changed.compute(key, (same, old) -> value);
    current.set(Map.copyOf(changed));
  }

  /** Gives this thread a snapshot of another's properties. */
  void setAll(Map<String, String> snapshot) {
    current.set(snapshot);
  }

  static Set<String> tagsIn(Map<String, String> properties) {
    String tags = properties.get(TAGS);
    return tags == null ? new TreeSet<>() : new TreeSet<>(Arrays.asList(tags.split(",")));
  }

  void setTag(String tag, boolean present) {
    if (tag.isEmpty() || tag.contains(",")) {
      throw new IllegalArgumentException(
          "A job tag cannot be empty or hold a comma: '" + tag + "'");
    }
    Set<String> tags = tagsIn(get());
    if (present) {
      tags.add(tag);
    } else {
      tags.remove(tag);
    }
    set(TAGS, tags.isEmpty() ? null : String.join(",", tags));
  }

  void clearTags() {
    set(TAGS, null);
  }
}
