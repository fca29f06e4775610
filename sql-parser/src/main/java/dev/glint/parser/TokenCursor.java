package dev.glint.parser;

import dev.glint.parser.grammar.SqlGrammar;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;

/**
 * A position among tokens that end in EOF, for the statements that are read word by word. Words
 * match in any letter case.
 */
final class TokenCursor {
  private final List<CommonToken> tokens;
  private int position;

  TokenCursor(List<CommonToken> tokens) {
    this.tokens = tokens;
  }

  int position() {
    return position;
  }

  void moveTo(int index) {
    position = Math.min(index, tokens.size() - 1);
  }

  Token peek(int ahead) {
    return tokens.get(Math.min(position + ahead, tokens.size() - 1));
  }

  Token previous() {
    return tokens.get(Math.max(position - 1, 0));
  }

  Token next() {
    Token token = peek(0);
    moveTo(position + 1);
    return token;
  }

  /** Whether the token so many ahead is one of some words or symbols. */
  boolean sees(int ahead, String... choices) {
    String text = peek(ahead).getType() == Token.EOF ? "" : peek(ahead).getText();
    for (String choice : choices) {
      if (text.equalsIgnoreCase(choice)) {
        return true;
      }
    }
    return false;
  }

  boolean seesName(int ahead) {
    int type = peek(ahead).getType();
    return Keywords.isWord(type) || type == SqlGrammar.QUOTED;
  }

  /** Whether the token so many ahead ends a statement. */
  boolean seesEnd(int ahead) {
    return peek(ahead).getType() == Token.EOF || peek(ahead).getType() == SqlGrammar.SEMICOLON;
  }

  boolean atEof() {
    return position == tokens.size() - 1;
  }

  /** Passes some words if they all come next, in this order. */
  boolean take(String... words) {
    for (int i = 0; i < words.length; i++) {
      if (!sees(i, words[i])) {
        return false;
      }
    }
    position += words.length;
    return true;
  }

  /**
   * Moves to the first of some words that is outside brackets and CASE expressions, or to the
   * statement's end.
   */
  void skipTo(String... words) {
    int brackets = 0;
    int cases = 0;
    for (; !seesEnd(0); position++) {
      if (seesName(0)
          && (previous().getType() == SqlGrammar.DOT || peek(1).getType() == SqlGrammar.DOT)) {
        // A part of a qualified name is no keyword.
        continue;
      }
      if (brackets == 0 && cases == 0 && sees(0, words)) {
        return;
      } else if (sees(0, "(", "[")) {
        brackets++;
      } else if (sees(0, ")", "]")) {
        brackets--;
      } else if (brackets == 0 && sees(0, "CASE")) {
        cases++;
      } else if (brackets == 0 && cases > 0 && sees(0, "END")) {
        cases--;
      }
    }
  }

  /** Moves past a parenthesis that opens here, and all that it encloses. */
  void skipParentheses() {
    position++;
    skipTo(")");
    take(")");
  }

  /** Moves past the first word of a type, and past what it has in angle brackets. */
  void skipTypeName() {
    boolean nests = sees(0, "ARRAY", "MAP", "STRUCT") && sees(1, "<");
    next();
    for (int depth = 0; nests && !seesEnd(0); nests = depth > 0) {
      depth += sees(0, "<") ? 1 : sees(0, ">", ">=") ? -1 : 0;
      position++;
    }
  }

  /**
   * Copies of the tokens from a position up to this one, and an EOF that shows the token which
   * follows them.
   */
  List<CommonToken> since(int start) {
    List<CommonToken> part = new ArrayList<>(position - start + 1);
    for (CommonToken token : tokens.subList(start, position + 1)) {
      part.add(
          Scanner.token(
              token.getType(), token.getText(), token.getStartIndex(), token.getStopIndex() + 1));
    }
    part.get(part.size() - 1).setType(Token.EOF);
    return part;
  }

  /** {@link #since}, after {@link #skipTo}. */
  List<CommonToken> upTo(String... words) {
    int start = position;
    skipTo(words);
    return since(start);
  }

  /** Whether two words follow each other somewhere ahead, outside brackets. */
  boolean seesLater(String first, String second) {
    int start = position;
    skipTo(first);
    boolean found = sees(0, first) && sees(1, second);
    position = start;
    return found;
  }
}
