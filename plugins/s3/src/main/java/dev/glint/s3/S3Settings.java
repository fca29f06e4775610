package dev.glint.s3;

import dev.glint.core.settings.ByteSize;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The {@code fs.s3a.} settings of one bucket, whose own {@code fs.s3a.bucket.NAME.} ones come
 * first.
 */
final class S3Settings {
  private static final String PREFIX = "fs.s3a.";
  private static final Pattern DURATION = Pattern.compile("(\\d{1,9})\\s*(ms|s|m|h|)");
  private static final Pattern SECRET = Pattern.compile("\\.(key|token|password)$");

  private final String bucket;
  private final Map<String, String> values;

  S3Settings(String bucket, Map<String, String> values) {
    this.bucket = bucket;
    this.values = values;
  }

  /** The value of the first of some names that is set and not blank. */
  @Nullable String get(String... names) {
    for (String prefix : List.of(PREFIX + "bucket." + bucket + ".", PREFIX)) {
      for (String name : names) {
        String value = values.get(prefix + name);
        if (value != null) {
          // A bucket's blank value takes back the general one.
          return value.isBlank() ? null : value.strip();
        }
      }
    }
    return null;
  }

  boolean flag(String name, boolean otherwise) {
    String value = get(name);
    if (value != null && !value.matches("(?i)true|false")) {
      throw invalid(name, "true or false");
    }
    return value == null ? otherwise : Boolean.parseBoolean(value);
  }

  int count(String name, int otherwise) {
    String value = get(name);
    if (value != null && !value.matches("\\d{1,9}")) {
      throw invalid(name, "a whole number");
    }
    return value == null ? otherwise : Integer.parseInt(value);
  }

  long bytes(String name, long otherwise) {
    String value = get(name);
    try {
      return value == null ? otherwise : ByteSize.parse(value);
    } catch (IllegalArgumentException e) {
      throw invalid(name, "a size such as 16m");
    }
  }

  /** A number without a unit is of milliseconds. */
  Duration duration(String name, Duration otherwise) {
    String value = get(name);
    if (value == null) {
      return otherwise;
    }
    Matcher parts = DURATION.matcher(value);
    if (!parts.matches()) {
      throw invalid(name, "a time such as 30s");
    }
    long amount = Long.parseLong(parts.group(1));
    return switch (parts.group(2)) {
      case "h" -> Duration.ofHours(amount);
      case "m" -> Duration.ofMinutes(amount);
      case "s" -> Duration.ofSeconds(amount);
      default -> Duration.ofMillis(amount);
    };
  }

  /** It does not show the value, which may be a secret in the wrong place. */
  IllegalArgumentException invalid(String name, String expected) {
    return new IllegalArgumentException(
        "The setting "
            + PREFIX
            + name
            + " for the bucket "
            + bucket
            + " must be "
            + expected
            + ".");
  }

  /** A server's or a library's message without any of the keys. */
  String withoutSecrets(String message) {
    String shown = message;
    for (Map.Entry<String, String> setting : values.entrySet()) {
      if (SECRET.matcher(setting.getKey()).find() && !setting.getValue().isBlank()) {
        shown =
            shown.replaceAll(
                "(?<!\\w)" + Pattern.quote(setting.getValue().strip()) + "(?!\\w)", "***");
      }
    }
    return shown;
  }
}
