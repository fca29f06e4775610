package dev.glint.cli.shell;

import dev.glint.parser.SqlParser;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jline.reader.Highlighter;
import org.jline.reader.LineReader;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/** Colours comments, strings, numbers and keywords as they are typed, unfinished ones too. */
final class SqlHighlighter implements Highlighter {
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<comment>--[^\\n]*|/\\*.*?(?:\\*/|\\z))|(?<string>'(?:[^'\\\\]++|\\\\.)*+'?|\"(?:[^\"\\\\]++|\\\\.)*+\"?)|`[^`]*`?|(?<number>[0-9][\\w.]*)|(?<word>\\w+)",
          Pattern.DOTALL);

  private final Set<String> keywords = Set.copyOf(SqlParser.keywords());

  @Override
  public AttributedString highlight(LineReader reader, String buffer) {
    AttributedStringBuilder text = new AttributedStringBuilder();
    int end = 0;
    for (Matcher token = TOKEN.matcher(buffer); token.find(); end = token.end()) {
      text.append(buffer.substring(end, token.start())).append(token.group(), style(token));
    }
    return text.append(buffer.substring(end)).toAttributedString();
  }

  private AttributedStyle style(Matcher token) {
    AttributedStyle plain = AttributedStyle.DEFAULT;
    if (token.group("comment") != null) {
      return plain.faint();
    } else if (token.group("string") != null) {
      return plain.foreground(AttributedStyle.GREEN);
    } else if (token.group("number") != null) {
      return plain.foreground(AttributedStyle.MAGENTA);
    }
    return keywords.contains(token.group().toUpperCase(Locale.ROOT))
        ? plain.bold().foreground(AttributedStyle.CYAN)
        : plain;
  }
}
