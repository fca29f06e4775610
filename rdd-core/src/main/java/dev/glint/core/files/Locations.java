package dev.glint.core.files;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns the paths and {@code file:} URIs that programs give into paths, and back. */
public final class Locations {
  private static final Pattern OTHER_SCHEME = Pattern.compile("([a-zA-Z][a-zA-Z0-9+.-]+)://.*");

  private Locations() {}

  public static Path toPath(String location) {
    return Path.of(withoutScheme(location)).toAbsolutePath().normalize();
  }

  /** The form that Spark gives a file's name: the scheme, then the path with nothing escaped. */
  public static String toUri(Path path) {
    String absolute = path.toAbsolutePath().toString().replace(File.separatorChar, '/');
    return "file:" + (absolute.startsWith("/") ? "" : "/") + absolute;
  }

  /** The path within a location, which may still hold the characters of a glob. */
  static String withoutScheme(String location) {
    if (location.isEmpty()) {
      throw new IllegalArgumentException("The path is empty.");
    }
    if (!location.regionMatches(true, 0, "file:", 0, 5)) {
      Matcher other = OTHER_SCHEME.matcher(location);
      if (other.matches()) {
        throw new IllegalArgumentException(
            "Cannot use "
                + location
                + ": only local files are supported, not "
                + other.group(1)
                + ".");
      }
      return location;
    }
    String path = location.substring(5).replaceFirst("^//(localhost)?(?=/)", "");
    if (File.separatorChar == '\\') {
      path = path.replaceFirst("^/(?=[a-zA-Z]:)", "");
    }
    // Both escaped URIs and the unescaped ones of toUri come here; a name that exists is as it is.
    boolean escaped =
        path.contains("%") && !path.matches(".*%(?!\\p{XDigit}{2}).*") && !existsInPart(path);
    return escaped
        ? java.net.URLDecoder.decode(path.replace("+", "%2B"), StandardCharsets.UTF_8)
        : path;
  }

  /** Whether the path exists as far as its first name with a percent sign. */
  private static boolean existsInPart(String path) {
    int end = path.indexOf('/', path.indexOf('%'));
    return new File(end < 0 ? path : path.substring(0, end)).exists();
  }
}
