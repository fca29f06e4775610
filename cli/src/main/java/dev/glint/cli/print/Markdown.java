package dev.glint.cli.print;

import java.util.regex.Pattern;

/** Text as a cell of a Markdown table, in which none of it is markup. */
final class Markdown {
  /**
   * What starts a tag, link, image, code, emphasis, formula or entity; and the punctuation by which
   * a bare address becomes a link. An underscore inside a word starts nothing.
   */
  private static final Pattern MARKUP =
      Pattern.compile(
          "[\\\\|<>\\[\\]`*~$&@]|(?<=\\])\\(|:(?=//)|(?<=(?i:www))\\."
              + "|(?<![\\p{L}\\p{N}])_|_(?![\\p{L}\\p{N}])");

  private Markdown() {}

  static String cell(String text) {
    String escaped = MARKUP.matcher(text).replaceAll("\\\\$0");
    return ControlCharacters.visible(escaped.replace("\r\n", "\n").replace("\n", "<br>"));
  }
}
