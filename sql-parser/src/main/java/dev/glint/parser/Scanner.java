package dev.glint.parser;

import dev.glint.jit.OutOfLine;
import dev.glint.parser.grammar.SqlGrammar;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;

/**
 * Cuts text into tokens, dropping spaces and comments. It never fails: a character that means
 * nothing, or a quote or comment that is not closed, becomes a {@code STRAY} token, since the value
 * of a SET statement may hold anything.
 */
final class Scanner {
  private static final int LONGEST_SYMBOL = 3;

  /** By token type, without the quotes that the vocabulary shows. */
  private static final String[] SYMBOLS = new String[SqlGrammar.OPEN_HINT];

  static {
    for (int type = 1; type < SYMBOLS.length; type++) {
      String quoted = SqlGrammar.VOCABULARY.getLiteralName(type);
      SYMBOLS[type] = quoted.substring(1, quoted.length() - 1);
    }
  }

  private final String sql;
  private final boolean doubleQuotesName;
  private final List<CommonToken> tokens = new ArrayList<>();
  private int position;
  private int previousType = Token.INVALID_TYPE;
  private boolean inHint;

  private Scanner(String sql, boolean doubleQuotesName) {
    this.sql = sql;
    this.doubleQuotesName = doubleQuotesName;
  }

  /** All tokens, the last of which is EOF. */
  static List<CommonToken> scan(String sql, boolean doubleQuotesName) {
    Scanner scanner = new Scanner(sql, doubleQuotesName);
    while (scanner.position < sql.length()) {
      scanner.step();
    }
    int end = scanner.tokens.isEmpty() ? 0 : scanner.last().getStopIndex() + 1;
    scanner.tokens.add(token(Token.EOF, "", end, end));
    return scanner.tokens;
  }

  static CommonToken token(int type, String text, int start, int end) {
    CommonToken token = new CommonToken(type, text);
    token.setStartIndex(start);
    token.setStopIndex(end - 1);
    return token;
  }

  private CommonToken last() {
    return tokens.get(tokens.size() - 1);
  }

  private void step() {
    char c = sql.charAt(position);
    char next = at(position + 1);
    if (Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF') {
      position++;
    } else if (c == '-' && next == '-') {
      lineComment();
    } else if (c == '/' && next == '*') {
      hintOrComment();
    } else if (inHint && c == '*' && next == '/') {
      inHint = false;
      emit(SqlGrammar.CLOSE_HINT, position + 2);
    } else if (c == '`' || (c == '"' && doubleQuotesName)) {
      quoted(SqlGrammar.QUOTED, position, false);
    } else if (c == '\'' || c == '"') {
      quoted(SqlGrammar.TEXT, position, true);
    } else if ((c == 'r' || c == 'R') && (next == '\'' || next == '"')) {
      int close = sql.indexOf(next, position + 2);
      emit(close < 0 ? SqlGrammar.STRAY : SqlGrammar.TEXT, close < 0 ? sql.length() : close + 1);
    } else if (!((isDigit(c) || (c == '.' && isDigit(next))) && number())) {
      wordOrSymbol();
    }
  }

  private void lineComment() {
    // A backslash at the end of the line carries the comment on.
    while (position < sql.length() && at(position) != '\n' && at(position) != '\r') {
      position += at(position) == '\\' && at(position + 1) == '\n' ? 2 : 1;
    }
  }

  private void hintOrComment() {
    if (at(position + 2) == '+'
        && (previousType == SqlGrammar.SELECT || previousType == SqlGrammar.CLOSE_HINT)) {
      inHint = true;
      emit(SqlGrammar.OPEN_HINT, position + 3);
      return;
    }
    int depth = 1;
    int end = position + 2;
    while (depth > 0 && end < sql.length()) {
      if (at(end) == '*' && at(end + 1) == '/') {
        depth--;
        end += 2;
      } else if (at(end) == '/' && at(end + 1) == '*' && at(end + 2) != '+') {
        depth++;
        end += 2;
      } else {
        end++;
      }
    }
    if (depth > 0) {
      emit(SqlGrammar.STRAY, sql.length());
    } else {
      position = end;
    }
  }

  private void quoted(int type, int open, boolean backslashEscapes) {
    char quote = sql.charAt(open);
    for (int i = open + 1; i < sql.length(); i++) {
      char c = sql.charAt(i);
      if ((c == '\\' && backslashEscapes) || (c == quote && at(i + 1) == quote)) {
        i++;
      } else if (c == quote) {
        emit(type, i + 1);
        return;
      }
    }
    emit(SqlGrammar.STRAY, sql.length());
  }

  /** Takes a number, unless letters follow it, as in the name {@code 1st} or in {@code t.1st}. */
  @OutOfLine
  private boolean number() {
    int end = skipDigits(position);
    boolean whole = at(end) != '.';
    if (!whole) {
      end = skipDigits(end + 1);
    }
    if (Character.toUpperCase(at(end)) == 'E') {
      int exponent = at(end + 1) == '+' || at(end + 1) == '-' ? end + 2 : end + 1;
      if (isDigit(at(exponent))) {
        end = skipDigits(exponent);
        whole = false;
      }
    }
    char suffix = Character.toUpperCase(at(end));
    if (suffix == 'B' && Character.toUpperCase(at(end + 1)) == 'D') {
      end += 2;
    } else if (suffix == 'D' || suffix == 'F' || (whole && "LSY".indexOf(suffix) >= 0)) {
      end++;
    }
    if (isWordPart(at(end))) {
      return false;
    }
    emit(SqlGrammar.NUMBER, end);
    return true;
  }

  @OutOfLine
  private void wordOrSymbol() {
    int end = position;
    while (isWordPart(at(end))) {
      end++;
    }
    if (end > position) {
      String word = sql.substring(position, end);
      add(Keywords.typeOf(word), word, end);
      return;
    }
    int best = SqlGrammar.STRAY;
    int length = 0;
    char first = sql.charAt(position);
    for (int type = 1; type < SYMBOLS.length && length < LONGEST_SYMBOL; type++) {
      String symbol = SYMBOLS[type];
      if (symbol.charAt(0) == first
          && symbol.length() > length
          && sql.startsWith(symbol, position)) {
        best = type;
        length = symbol.length();
      }
    }
    if (length == 0) {
      emit(SqlGrammar.STRAY, sql.offsetByCodePoints(position, 1));
    } else {
      add(best, SYMBOLS[best], position + length);
    }
  }

  private void emit(int type, int end) {
    add(type, sql.substring(position, end), end);
  }

  private void add(int type, String text, int end) {
    tokens.add(token(type, text, position, end));
    previousType = type;
    position = end;
  }

  private int skipDigits(int from) {
    int end = from;
    while (isDigit(at(end))) {
      end++;
    }
    return end;
  }

  private char at(int index) {
    return index < sql.length() ? sql.charAt(index) : '\0';
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isWordPart(char c) {
    return c == '_' || isDigit(c) || Character.isLetter(c);
  }
}
