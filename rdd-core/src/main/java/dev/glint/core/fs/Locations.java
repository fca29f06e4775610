package dev.glint.core.fs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Turns the paths and URIs that programs give into the paths of {@link dev.glint.spi.FileSystem},
 * and takes those apart.
 */
public final class Locations {
  private static final Pattern SCHEME = Pattern.compile("([a-zA-Z][a-zA-Z0-9+.-]+)://");

  private Locations() {}

  /**
   * The path of a location, which is on the {@link DefaultFolder}'s store unless it names another.
   * It keeps the characters of a glob.
   */
  public static String toPath(String location) {
    String folder = DefaultFolder.current();
    return toPathIgnoringDefault(folder == null ? location : under(folder, location));
  }

  /** As {@link #toPath}, but a location without a scheme is always local. */
  public static String toPathIgnoringDefault(String location) {
    String path = withoutFileScheme(location);
    return scheme(path) == null
        ? LocalPaths.absolute(path)
        : isUrl(path) ? path : path.replaceFirst("/+$", "");
  }

  /** Whether a location means the same from any working directory, and under these settings. */
  public static boolean isAbsolute(String location) {
    return location.matches("(?s)\\w+:.*")
        || (location.startsWith("/") && DefaultFolder.current() == null);
  }

  private static String under(String folder, String location) {
    String ownScheme = scheme(folder) + ":";
    String path = location;
    if (location.regionMatches(true, 0, ownScheme, 0, ownScheme.length())) {
      // Both hdfs:/a and hdfs:///a leave the server to the default.
      path = location.substring(ownScheme.length()).replaceFirst("^///", "/");
      if (path.startsWith("//")) {
        return location;
      }
    } else if (location.isEmpty()
        || scheme(location) != null
        || location.regionMatches(true, 0, "file:", 0, 5)) {
      return location;
    }
    String resolved = path.startsWith("/") ? root(folder) : folder;
    for (String name : path.split("/")) {
      if (name.equals("..")) {
        resolved = Objects.requireNonNullElse(parent(resolved), resolved);
      } else if (!name.isEmpty() && !name.equals(".")) {
        resolved = child(resolved, name);
      }
    }
    return resolved;
  }

  /** The form that Spark gives a file's name: the scheme, then the path with nothing escaped. */
  public static String toUri(String path) {
    return scheme(path) != null ? path : "file:" + (path.startsWith("/") ? "" : "/") + path;
  }

  /** A well-formed URI, as in {@code file:///a%20b}. Letters beyond ASCII stay as they are. */
  public static String toEscapedUri(String path) {
    if (isUrl(path)) {
      return escapeUrl(path);
    }
    String scheme = scheme(path);
    String rest = scheme == null ? toUri(path).substring(5) : path.substring(scheme.length() + 3);
    int slash = (rest + "/").indexOf('/');
    try {
      return new URI(
              scheme == null ? "file" : scheme,
              rest.substring(0, slash),
              rest.substring(slash),
              null,
              null)
          .toString();
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException("The path " + path + " has no URI.", e);
    }
  }

  /** Whether a path is of HTTP. Unlike any other, it is already escaped, and may have a query. */
  public static boolean isUrl(String path) {
    return path.regionMatches(true, 0, "http://", 0, 7)
        || path.regionMatches(true, 0, "https://", 0, 8);
  }

  /** A path as far as it has names, of which the last may have an extension. */
  public static String withoutQuery(String path) {
    return isUrl(path) ? path.replaceFirst("(?s)[?#].*", "") : path;
  }

  /** Escapes what a browser would: the characters that no URL has. */
  static String escapeUrl(String url) {
    return Pattern.compile("[^!-~]+|[\"<>^`{|}\\\\]|%(?!\\p{XDigit}{2})")
        .matcher(url)
        .replaceAll(
            found ->
                HexFormat.of()
                    .withPrefix("%")
                    .withUpperCase()
                    .formatHex(found.group().getBytes(UTF_8)));
  }

  /** Text of the same length, with stars for the passwords, tokens and signatures of its URLs. */
  public static String withoutSecrets(String text) {
    return text.contains("://") ? UrlSecrets.mask(text) : text;
  }

  /** The folder that holds a path; null for a root. */
  public static @Nullable String parent(String path) {
    String scheme = scheme(path);
    int slash = path.lastIndexOf('/');
    if (scheme != null) {
      return slash < scheme.length() + 3 ? null : path.substring(0, slash);
    }
    boolean underRoot = slash == path.indexOf('/');
    return slash == path.length() - 1 ? null : path.substring(0, underRoot ? slash + 1 : slash);
  }

  /** The {@code scheme://authority} of a path that is not local. */
  public static String root(String path) {
    int slash = path.indexOf('/', path.indexOf("://") + 3);
    return slash < 0 ? path : path.substring(0, slash);
  }

  public static String name(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  /** The path of one or several names below a folder. */
  public static String child(String folder, String relative) {
    return folder.endsWith("/") ? folder + relative : folder + "/" + relative;
  }

  /** The names from a folder down to a path: empty for the folder, null for a path outside it. */
  public static @Nullable String relative(String folder, String path) {
    String prefix = child(folder, "");
    return path.equals(folder)
        ? ""
        : path.startsWith(prefix) ? path.substring(prefix.length()) : null;
  }

  /** Whether a relative path, such as one read from a file, stays below its folder. */
  public static boolean staysInside(String relative) {
    for (String name : relative.replace("\\..", "/..").replace("..\\", "../").split("/", -1)) {
      if (name.isEmpty() || name.equals("..")) {
        return false;
      }
    }
    return true;
  }

  /** The test of names for one name of a glob. */
  public static Predicate<String> glob(String pattern) {
    return LocalPaths.glob(pattern);
  }

  /** In lower case; null for a local path. */
  public static @Nullable String scheme(String path) {
    if (path.startsWith("/")) {
      return null;
    }
    Matcher scheme = SCHEME.matcher(path);
    return scheme.lookingAt() ? scheme.group(1).toLowerCase(Locale.ROOT) : null;
  }

  private static String withoutFileScheme(String location) {
    if (location.isEmpty()) {
      throw new IllegalArgumentException("The path is empty.");
    }
    if (!location.regionMatches(true, 0, "file:", 0, 5)) {
      return location;
    }
    String path =
        LocalPaths.ofUriPath(location.substring(5).replaceFirst("^//(localhost)?(?=/)", ""));
    // Both escaped URIs and the unescaped ones of toUri come here; a name that exists is as it is.
    boolean escaped =
        path.contains("%") && !path.matches(".*%(?!\\p{XDigit}{2}).*") && !existsInPart(path);
    return escaped ? java.net.URLDecoder.decode(path.replace("+", "%2B"), UTF_8) : path;
  }

  /** Whether the path exists as far as its first name with a percent sign. */
  private static boolean existsInPart(String path) {
    int end = path.indexOf('/', path.indexOf('%'));
    return LocalPaths.exists(end < 0 ? path : path.substring(0, end));
  }
}
