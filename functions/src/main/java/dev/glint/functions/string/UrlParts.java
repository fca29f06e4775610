package dev.glint.functions.string;

import java.net.URI;
import java.net.URISyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a URL as {@link URI} gives them. The usual form, {@code
 * scheme://name:port/path?query#ref} in ASCII, is cut up here, several times as fast.
 */
final class UrlParts {
  private static final String LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
  private static final String DIGITS = "0123456789";
  private static final String IN_PATH = LETTERS + DIGITS + "_-!.~'()*:@&=+$,;/";
  private static final boolean[] LETTER = setOf(LETTERS);
  private static final boolean[] DIGIT = setOf(DIGITS);
  private static final boolean[] HEX = setOf(DIGITS + "abcdefABCDEF");
  private static final boolean[] LABEL = setOf(LETTERS + DIGITS + "-");
  private static final boolean[] PATH = setOf(IN_PATH);
  private static final boolean[] QUERY = setOf(IN_PATH + "?[]");
  private static final int MAX_PORT_DIGITS = 5;

  private UrlParts() {}

  /** Null if the URL has no such part. */
  static @Nullable String part(String url, String part) throws URISyntaxException {
    int scheme = skip(url, 0, LETTER);
    int host = scheme > 0 && url.startsWith("://", scheme) ? hostEnd(url, scheme + 3) : -1;
    if (host < 0) {
      return part(new URI(url), part);
    }
    int port = url.startsWith(":", host) ? skip(url, host + 1, DIGIT) : host;
    int path = url.startsWith("/", port) ? skipEscaped(url, port, PATH) : port;
    int query = url.startsWith("?", path) ? skipEscaped(url, path, QUERY) : path;
    int ref = url.startsWith("#", query) ? skipEscaped(url, query + 1, QUERY) : query;
    if (ref < url.length() || port - host > 1 + MAX_PORT_DIGITS) {
      return part(new URI(url), part);
    }
    return switch (part) {
      case "PROTOCOL" -> url.substring(0, scheme);
      case "HOST" -> url.substring(scheme + 3, host);
      case "PATH" -> url.substring(port, path);
      case "QUERY" -> query == path ? null : url.substring(path + 1, query);
      case "REF" -> ref == query ? null : url.substring(query + 1);
      case "FILE" -> url.substring(port, query);
      case "AUTHORITY" -> url.substring(scheme + 3, port);
      default -> null;
    };
  }

  static @Nullable String part(URI url, String part) {
    return switch (part) {
      case "PROTOCOL" -> url.getScheme();
      case "HOST" -> url.getHost();
      case "PATH" -> url.getRawPath();
      case "QUERY" -> url.getRawQuery();
      case "REF" -> url.getRawFragment();
      case "FILE" ->
          url.getRawQuery() == null ? url.getRawPath() : url.getRawPath() + "?" + url.getRawQuery();
      case "AUTHORITY" -> url.getRawAuthority();
      case "USERINFO" -> url.getRawUserInfo();
      default -> null;
    };
  }

  /** The first value of a key in a query, or null. */
  static @Nullable String parameter(String query, String key) {
    for (int at = 0, end; at < query.length(); at = end + 1) {
      end = query.indexOf('&', at);
      end = end < 0 ? query.length() : end;
      int equals = at + key.length();
      if (equals < end && query.charAt(equals) == '=' && query.startsWith(key, at)) {
        return query.substring(equals + 1, end);
      }
    }
    return null;
  }

  /** -1 unless there are labels between dots, of which the last starts with a letter. */
  private static int hostEnd(String url, int from) {
    for (int label = from; ; ) {
      int end = skip(url, label, LABEL);
      if (end == label || url.charAt(label) == '-' || url.charAt(end - 1) == '-') {
        return -1;
      } else if (!url.startsWith(".", end)) {
        return isIn(url, label, LETTER) ? end : -1;
      }
      label = end + 1;
    }
  }

  private static int skipEscaped(String url, int from, boolean[] set) {
    int at = skip(url, from, set);
    while (url.startsWith("%", at) && isIn(url, at + 1, HEX) && isIn(url, at + 2, HEX)) {
      at = skip(url, at + 3, set);
    }
    return at;
  }

  private static int skip(String url, int from, boolean[] set) {
    int at = from;
    while (isIn(url, at, set)) {
      at++;
    }
    return at;
  }

  private static boolean isIn(String url, int at, boolean[] set) {
    return at < url.length() && url.charAt(at) < set.length && set[url.charAt(at)];
  }

  private static boolean[] setOf(String characters) {
    boolean[] set = new boolean[128];
    characters.chars().forEach(character -> set[character] = true);
    return set;
  }
}
