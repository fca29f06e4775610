package dev.glint.formats.jdbc;

import dev.glint.execution.text.Options;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.sql.SQLRecoverableException;
import java.sql.SQLTimeoutException;
import java.sql.SQLTransientException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Keeps the URL, and the passwords in it and in the options, out of errors. */
final class SecretRedactor {
  private static final String KEY = "[\\w.-]*(?:password|passwd|pwd|secret|token)\\d*";

  /** As a parameter, as {@code //user:password@host}, and as {@code :user/password@host}. */
  private static final Pattern IN_URL =
      Pattern.compile(
          "(?i)" + KEY + "=(?:\\{([^}]*)}|([^&;]+))|//[^/:@]*:([^/]+)@|:\\w+/([^@/]+)@");

  private final String url;
  private final List<String> passwords = new ArrayList<>();

  SecretRedactor(String url, Options options) {
    this.url = url;
    options.asMap().forEach((key, value) -> passwords.add(key.matches("(?i)" + KEY) ? value : ""));
    Matcher found = IN_URL.matcher(url);
    while (found.find()) {
      for (int group = 1; group <= found.groupCount(); group++) {
        String password = found.group(group);
        if (password != null) {
          passwords.add(password);
          passwords.add(decoded(password));
        }
      }
    }
    passwords.removeIf(String::isEmpty);
    passwords.sort(Comparator.comparingInt(String::length).reversed());
  }

  private static String decoded(String text) {
    try {
      return URLDecoder.decode(text, StandardCharsets.UTF_8);
    } catch (IllegalArgumentException notEncoded) {
      return text;
    }
  }

  /** The start of a URL, such as {@code jdbc:postgresql}. */
  static String scheme(String url) {
    return url.replaceFirst("(?s)^(\\w*:?\\w*).*", "$1");
  }

  String hide(@Nullable String message) {
    String shown = String.valueOf(message);
    if (url.length() > scheme(url).length() + 1) {
      shown = shown.replace(url, scheme(url));
    }
    for (String password : passwords) {
      shown = shown.replace(password, "***");
    }
    return shown;
  }

  /**
   * The exception itself if its stack trace shows no secret. Otherwise a copy without them, which
   * still tells whether the failure may pass.
   */
  Throwable hide(Throwable failure) {
    if (!showsSecret(failure, Collections.newSetFromMap(new IdentityHashMap<>()))) {
      return failure;
    }
    String message = hide(failure.toString());
    Throwable copy;
    if (failure instanceof SQLTimeoutException e) {
      copy = new SQLTimeoutException(message, e.getSQLState(), e.getErrorCode());
    } else if (failure instanceof SQLTransientException e) {
      copy = new SQLTransientException(message, e.getSQLState(), e.getErrorCode());
    } else if (failure instanceof SQLRecoverableException e) {
      copy = new SQLRecoverableException(message, e.getSQLState(), e.getErrorCode());
    } else if (failure instanceof SQLException e) {
      copy = new SQLException(message, e.getSQLState(), e.getErrorCode());
    } else {
      copy = failure instanceof IOException ? new IOException(message) : new Exception(message);
    }
    copy.setStackTrace(failure.getStackTrace());
    Throwable cause = failure.getCause();
    return cause == null ? copy : copy.initCause(hide(cause));
  }

  private boolean showsSecret(@Nullable Throwable failure, Set<Throwable> seen) {
    if (failure == null || !seen.add(failure)) {
      return false;
    }
    return !hide(failure.getMessage()).equals(String.valueOf(failure.getMessage()))
        || showsSecret(failure.getCause(), seen)
        || (failure instanceof SQLException e && showsSecret(e.getNextException(), seen))
        || Arrays.stream(failure.getSuppressed()).anyMatch(other -> showsSecret(other, seen));
  }
}
