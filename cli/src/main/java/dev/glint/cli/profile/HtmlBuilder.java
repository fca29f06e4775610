package dev.glint.cli.profile;

import com.google.common.html.HtmlEscapers;
import java.util.Arrays;
import java.util.Locale;

/** Builds HTML and SVG from trusted templates and untrusted values. */
final class HtmlBuilder {
  private final StringBuilder text = new StringBuilder();

  /**
   * Adds a template of {@link String#format}. Every value that is not a number or markup is
   * escaped.
   */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  HtmlBuilder add(String template, Object... values) {
    Object[] safe =
        Arrays.stream(values)
            .map(
                value ->
                    value instanceof Number || value instanceof HtmlBuilder
                        ? value
                        : HtmlEscapers.htmlEscaper().escape(value.toString()))
            .toArray();
    text.append(String.format(Locale.ROOT, template, safe)).append('\n');
    return this;
  }

  static String duration(double millis) {
    return millis < 1000
        ? String.format(Locale.ROOT, "%.1f ms", millis)
        : String.format(Locale.ROOT, "%.2f s", millis / 1000);
  }

  static String count(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  static String rows(long count) {
    return count(count) + (count == 1 ? " row" : " rows");
  }

  static String shorten(String text, int characters) {
    return text.codePointCount(0, text.length()) <= characters
        ? text
        : text.substring(0, text.offsetByCodePoints(0, characters - 1)) + "…";
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
