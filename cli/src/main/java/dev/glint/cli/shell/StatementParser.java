package dev.glint.cli.shell;

import dev.glint.parser.SqlParser;
import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;

/** Tells the line editor whether Enter ends a statement, and which word Tab completes. */
final class StatementParser implements Parser {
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
    return CursorWord.at(line, cursor, '.');
  }

  @Override
  public boolean isEscapeChar(char character) {
    return false;
  }
}
