package dev.glint.core.fs;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds what the URL of a file must not show: its user and password, and the keys in its query. */
final class UrlSecrets {
  /** A secret key of S3 may have slashes. */
  private static final Pattern USER =
      Pattern.compile(
          "(?i)\\b(?:https?://([^\\s/@'\"`]+)|s3[an]?://([^\\s/@:'\"`]+:[^\\s@'\"`]+))@");

  private static final Pattern QUERY =
      Pattern.compile("(?i)\\bhttps?://[^\\s?'\"`]*(\\?[^\\s'\"`]+)");
  private static final Pattern PARAMETER =
      Pattern.compile(
          "(?i)[?&][\\w.-]*(?:sig|token|secret|password|credential|key|auth)[\\w.-]*=([^&]+)");

  private UrlSecrets() {}

  static String mask(String text) {
    char[] shown = text.toCharArray();
    for (Matcher user = USER.matcher(text); user.find(); ) {
      int group = user.group(1) != null ? 1 : 2;
      Arrays.fill(shown, user.start(group), user.end(group), '*');
    }
    for (Matcher query = QUERY.matcher(text); query.find(); ) {
      for (Matcher secret = PARAMETER.matcher(text).region(query.start(1), query.end(1));
          secret.find(); ) {
        Arrays.fill(shown, secret.start(1), secret.end(1), '*');
      }
    }
    return new String(shown);
  }
}
