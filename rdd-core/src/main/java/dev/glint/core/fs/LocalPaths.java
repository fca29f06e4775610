package dev.glint.core.fs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.function.Predicate;

/**
 * Converts between our paths and the JDK's. Under the C locale, as in cron and containers, the JDK
 * converts only ASCII names; the others are taken to be UTF-8, and pass through URIs, which carry
 * bytes.
 */
final class LocalPaths {
  private static final boolean WINDOWS = File.separatorChar == '\\';

  private LocalPaths() {}

  static Path toJdk(String path) {
    try {
      return Path.of(path);
    } catch (InvalidPathException e) {
      if (WINDOWS || path.indexOf('\0') >= 0) {
        throw e;
      }
      String absolute = path.startsWith("/") ? path : absolute(".") + "/" + path;
      String escaped = java.net.URLEncoder.encode(absolute, UTF_8);
      return Path.of(URI.create("file://" + escaped.replace("%2F", "/").replace("+", "%20")));
    }
  }

  static String fromJdk(Path path) {
    String text = path.toString();
    if (text.indexOf('\uFFFD') >= 0) {
      return path.toUri().getPath().replaceFirst("(?<=.)/$", "");
    }
    return WINDOWS ? text.replace('\\', '/') : text;
  }

  static String absolute(String path) {
    // Windows has no path with a wildcard, so the part from the first one on is left as it is.
    int wildcard = WINDOWS ? path.replace('?', '*').indexOf('*') : -1;
    return wildcard < 0
        ? fromJdk(toJdk(path).toAbsolutePath().normalize())
        : absolute(path.substring(0, wildcard) + "x").replaceFirst("x$", "")
            + path.substring(wildcard).replace('\\', '/');
  }

  static String ofUriPath(String path) {
    return WINDOWS ? path.replaceFirst("^/(?=[a-zA-Z]:)", "") : path;
  }

  static boolean exists(String path) {
    return Files.exists(toJdk(path));
  }

  static Predicate<String> glob(String pattern) {
    PathMatcher matcher =
        java.nio.file.FileSystems.getDefault()
            .getPathMatcher("glob:" + pattern.replace("[^", "[!"));
    return name -> matcher.matches(toJdk(name).getFileName());
  }
}
