package dev.glint.cli.shell;

import java.util.List;
import org.jline.reader.CompletingParsedLine;

/** The name that ends at the cursor, which Tab completes. */
public record CursorWord(String line, int cursor, String word) implements CompletingParsedLine {
  /** {@code commandMark} belongs to the name if it starts the line. */
  public static CursorWord at(String line, int cursor, char commandMark) {
    int start = cursor;
    while (start > 0
        && (Character.isJavaIdentifierPart(line.charAt(start - 1))
            || (start == 1 && line.charAt(0) == commandMark))) {
      start--;
    }
    return new CursorWord(line, cursor, line.substring(start, cursor));
  }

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
