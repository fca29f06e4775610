package dev.glint.parser;

import dev.glint.error.ParseErrors;
import dev.glint.error.SqlError;

/** The stated limits on SQL text. They bound the stack that this and later phases can need. */
final class ParserLimits {
  /** Characters in one statement. */
  static final int LENGTH = 16 * 1024 * 1024;

  /** Parentheses open at once. */
  static final int NESTING = 2000;

  /** Levels of the tree. A chain of AND, OR or one set operator is one level, however long. */
  static final int DEPTH = 5000;

  /** Blocks, choices and loops inside one another. */
  static final int SCRIPT_DEPTH = 200;

  /** Markers in places that take only a literal, each of which costs another parse. */
  static final int LITERAL_MARKERS = 200;

  private ParserLimits() {}

  static SqlError tooLong() {
    return ParseErrors.tooLarge("The length of the statement", LENGTH + " characters");
  }

  static SqlError nestedTooDeeply() {
    return ParseErrors.tooLarge("The nesting of parentheses", NESTING + " levels");
  }

  static SqlError tooDeep() {
    return ParseErrors.tooLarge("The depth of nested operators", DEPTH + " levels");
  }

  static SqlError scriptTooDeep() {
    return ParseErrors.tooLarge("The nesting of a script's statements", SCRIPT_DEPTH + " levels");
  }

  static SqlError tooManyLiteralMarkers() {
    return ParseErrors.tooLarge(
        "The number of parameters where no expression can stand", LITERAL_MARKERS + " markers");
  }
}
