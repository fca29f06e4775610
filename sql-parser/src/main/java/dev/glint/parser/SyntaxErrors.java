package dev.glint.parser;

import dev.glint.error.Origin;
import dev.glint.error.ParseErrors;
import dev.glint.error.SqlError;
import dev.glint.error.VariableErrors;
import dev.glint.parser.grammar.SqlGrammar;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.NoViableAltException;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.IntervalSet;

/** Explains why the grammar stopped at a token. */
final class SyntaxErrors {
  private static final int MAX_ALTERNATIVES_SHOWN = 4;

  private SyntaxErrors() {}

  static SqlError explain(
      RecognitionException failure, List<? extends Token> tokens, SourceText source) {
    Token token = failure.getOffendingToken();
    int index = token.getTokenIndex();
    String text = token.getText();
    if (token.getType() == SqlGrammar.STRAY && text.startsWith("/*")) {
      return ParseErrors.unclosedComment().at(source.origin(token));
    }
    if (token.getType() == SqlGrammar.STRAY && text.matches("(?s)[rR]?['\"`].*")) {
      return source.syntaxError(token, "the closing quote is missing");
    }
    if (source.isFromClause(token)) {
      return VariableErrors.identifierTooLong(
              source.name(tokens.get(index - 1)) + "." + source.name(tokens.get(index + 1)))
          .at(source.origin(token));
    }
    String feature = UnsupportedSyntax.find(tokens, index);
    if (feature != null) {
      return ParseErrors.unsupported(feature).at(source.origin(token));
    }
    if (token.getType() == SqlGrammar.DASH
        && index > 0
        && joinsWords(tokens.get(index - 1), tokens.get(index + 1))) {
      Origin name = source.origin(tokens.get(index - 1), tokens.get(index + 1));
      return ParseErrors.invalidIdentifier(source.sql().substring(name.start(), name.end()))
          .at(name);
    }
    if (index > 0 && tokens.get(index - 1).getType() == SqlGrammar.SEMICOLON) {
      return source.syntaxError(token, "only one statement can run at a time");
    }
    // After look-ahead, what the parser expected belongs to an earlier token.
    boolean lookedAhead =
        failure instanceof NoViableAltException stuck && stuck.getStartToken() != token;
    return source.syntaxError(token, lookedAhead ? "" : advice(failure.getExpectedTokens()));
  }

  private static boolean joinsWords(Token before, Token after) {
    return Keywords.isWord(before.getType())
        && Keywords.isWord(after.getType())
        && after.getStartIndex() == before.getStopIndex() + 2;
  }

  private static String advice(IntervalSet expected) {
    if (expected.contains(SqlGrammar.CASE) && expected.contains(SqlGrammar.NUMBER)) {
      return expected.contains(SqlGrammar.COMMA) ? "" : "expected an expression";
    }
    if (expected.contains(SqlGrammar.WORD)) {
      return expected.contains(Token.EOF) || expected.contains(SqlGrammar.CLOSE)
          ? ""
          : "expected a name";
    }
    if (expected.contains(SqlGrammar.SELECT)) {
      return expected.contains(SqlGrammar.SHOW) ? "expected a statement" : "expected a query";
    }
    if (expected.size() > MAX_ALTERNATIVES_SHOWN || expected.contains(Token.EOF)) {
      return "";
    }
    List<String> names = new ArrayList<>();
    for (int type : expected.toArray()) {
      names.add(
          switch (type) {
            case SqlGrammar.OPEN_QUERY -> "a query in parentheses";
            case SqlGrammar.TEXT -> "a string";
            case SqlGrammar.NUMBER -> "a number";
            case SqlGrammar.UNIT -> "a unit such as DAY";
            default -> SqlGrammar.VOCABULARY.getDisplayName(type);
          });
    }
    return names.isEmpty() ? "" : "expected " + String.join(" or ", names);
  }
}
