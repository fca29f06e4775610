package dev.glint.parser;

/**
 * Finds where a script begins and ends. It only counts blocks, so that a script with a mistake
 * still stays in one piece.
 */
final class ScriptBoundaries {
  private ScriptBoundaries() {}

  /** Whether a script starts here. A lone BEGIN is about a transaction. */
  static boolean begins(TokenCursor words) {
    return words.sees(0, "BEGIN")
        ? !words.seesEnd(1)
            && (words.sees(2, ":") || !words.sees(1, "TRANSACTION", "WORK", "ISOLATION", "READ"))
        : seesLabel(words) && words.sees(2, "BEGIN");
  }

  /**
   * Whether {@code name :} comes next, as opposed to a keyword and a parameter such as {@code
   * :begin}.
   */
  static boolean seesLabel(TokenCursor words) {
    return words.sees(1, ":")
        && words.sees(2, "BEGIN", "WHILE", "REPEAT", "LOOP", "FOR")
        && !words.sees(0, "SELECT", "VALUES", "IF", "ELSEIF", "CASE", "WHEN", "WHILE", "UNTIL");
  }

  /**
   * Moves to the semicolon that ends the statement or script which starts here, or to the end of
   * the text.
   */
  static void skipStatement(TokenCursor words) {
    if (!begins(words)) {
      words.skipTo();
      return;
    }
    int depth = 0;
    while (!words.atEof()) {
      if (seesLabel(words)) {
        words.moveTo(words.position() + 2);
      } else if (words.take("BEGIN")) {
        words.take("NOT", "ATOMIC");
        depth++;
      } else if (words.take("END")) {
        depth -= words.sees(0, "IF", "CASE", "WHILE", "LOOP", "REPEAT", "FOR") ? 0 : 1;
        words.skipTo();
        if (depth == 0) {
          return;
        }
      } else {
        skipToNextStep(words);
      }
    }
  }

  private static void skipToNextStep(TokenCursor words) {
    if (words.sees(0, "DECLARE") && words.sees(2, "HANDLER")) {
      words.skipTo("BEGIN");
      return;
    }
    if (!words.sees(0, ";", "ELSE", "LOOP", "REPEAT")) {
      boolean tests = words.sees(0, "IF", "ELSEIF", "CASE", "WHEN");
      boolean loops = words.sees(0, "WHILE", "FOR");
      words.next();
      words.skipTo(tests ? "THEN" : loops ? "DO" : ";");
    }
    words.next();
  }
}
