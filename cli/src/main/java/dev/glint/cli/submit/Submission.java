package dev.glint.cli.submit;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is to be run.
 *
 * @param program a jar, a {@code .java} file or a {@code .py} file
 * @param mainClass null if the program is to tell
 * @param propertiesFile the file of {@code defaults}, if there is one
 * @param flags the settings on the command line, which override the defaults
 */
public record Submission(
    String program,
    List<String> arguments,
    @Nullable String mainClass,
    @Nullable Path propertiesFile,
    Map<String, String> defaults,
    Map<String, String> flags) {
  public Map<String, String> settings() {
    Map<String, String> settings = new TreeMap<>(defaults);
    settings.putAll(flags);
    return settings;
  }

  /** A setting's value; empty if it is not set. */
  String setting(String key) {
    return settings().getOrDefault(key, "");
  }

  /** The items of a setting that commas separate. */
  List<String> listed(String key) {
    return Stream.of(setting(key).split(","))
        .map(String::strip)
        .filter(item -> !item.isEmpty())
        .toList();
  }
}
