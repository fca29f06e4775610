package dev.glint.cli.shell;

import dev.glint.parser.SqlParser;
import java.util.List;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;

/** Tells the line editor whether Enter ends a statement, and which word Tab completes. */
final class StatementParser implements Parser {
  /** The name that ends at the cursor. */
  private record Word(String line, int cursor, String word) implements CompletingParsedLine {
    @Override
    public int wordCursor() {
      return word.length();
    }

    @Override
    public int wordIndex() {
      return 0;
    }

    @Override
    public List<String> words() {
      return List.of(word);
    }

    @Override
    public CharSequence escape(CharSequence candidate, boolean complete) {
      return candidate;
    }

    @Override
    public int rawWordCursor() {
      return word.length();
    }

    @Override
    public int rawWordLength() {
      return word.length();
    }
  }

  static boolean isFarewell(String input) {
    return input.matches("(?i)\\.?(quit|exit)\\s*;?");
  }

  @Override
  public ParsedLine parse(String line, int cursor, ParseContext context) {
    String input = line.strip();
    if (context == ParseContext.ACCEPT_LINE
        && !input.isEmpty()
        && !input.startsWith(".")
        && !isFarewell(input)
        && !SqlParser.isComplete(line)) {
      throw new EOFError(-1, cursor, "The statement has no semicolon yet", ";");
    }
    int start = cursor;
    while (start > 0
        && (Character.isUnicodeIdentifierPart(line.charAt(start - 1))
            || (start == 1 && line.startsWith(".")))) {
      start--;
    }
    return new Word(line, cursor, line.substring(start, cursor));
  }

  @Override
  public boolean isEscapeChar(char character) {
    return false;
  }
}
