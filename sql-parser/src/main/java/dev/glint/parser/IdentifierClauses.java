package dev.glint.parser;

import dev.glint.error.Origin;
import dev.glint.error.ParseErrors;
import dev.glint.error.SqlError;
import dev.glint.error.VariableErrors;
import dev.glint.parser.grammar.SqlGrammar;
import dev.glint.sql.types.StringType;
import dev.glint.syntax.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;

/**
 * Replaces each {@code IDENTIFIER('a.b')} by the quoted names that it spells, so that the clause
 * works wherever a name does. Only names and dots come out, whatever a parameter holds.
 */
final class IdentifierClauses {
  private static final int MAX_NESTING = 16;
  private static final List<String> TAKE_UNITS =
      List.of("extract", "timestampadd", "timestampdiff");

  private final int nesting;
  private final List<CommonToken> tokens;
  private final SourceText source;
  private final Parameters parameters;
  private final List<CommonToken> expanded;
  private int next;

  private IdentifierClauses(
      List<CommonToken> tokens, SourceText source, Parameters parameters, int nesting) {
    this.nesting = nesting;
    this.tokens = tokens;
    this.source = source;
    this.parameters = parameters;
    this.expanded = new ArrayList<>(tokens.size());
  }

  static List<CommonToken> expand(
      List<CommonToken> tokens, SourceText source, Parameters parameters) {
    return new IdentifierClauses(tokens, source, parameters, 0).all();
  }

  private List<CommonToken> all() {
    while (next < tokens.size()) {
      step();
    }
    return expanded;
  }

  private void step() {
    CommonToken token = tokens.get(next++);
    if (token.getType() != SqlGrammar.WORD
        || type(next) != SqlGrammar.OPEN
        || !token.getText().equalsIgnoreCase("identifier")
        || !takesName()) {
      expanded.add(token);
      return;
    }
    TokenCursor argument = new TokenCursor(tokens);
    argument.moveTo(next + 1);
    List<CommonToken> inner = argument.upTo(")");
    if (!argument.take(")")) {
      throw source.syntaxError(argument.peek(0), "expected ')'");
    }
    next = argument.position();
    Origin place = source.origin(token, argument.previous());
    if (nesting >= MAX_NESTING) {
      throw ParseErrors.tooLarge("The nesting of IDENTIFIER", MAX_NESTING + " levels").at(place);
    }
    try {
      Expr written =
          new ParseRun(
                  new IdentifierClauses(inner, source, parameters, nesting + 1).all(),
                  source,
                  parameters)
              .value();
      Expr.Literal value = parameters.constant(written);
      if (!(value.value() instanceof String text)) {
        throw VariableErrors.identifierNotText(
            value.type() instanceof StringType ? "NULL" : "WRONG_TYPE");
      }
      addNames(text, place);
    } catch (SqlError e) {
      throw e.at(place);
    }
  }

  /**
   * False where a word is no name: after the colon of a marker, as a hint, and as the unit of a
   * function.
   */
  private boolean takesName() {
    int previous = type(next - 2);
    boolean isUnit =
        previous == SqlGrammar.OPEN
            && next > 2
            && TAKE_UNITS.contains(tokens.get(next - 3).getText().toLowerCase(Locale.ROOT));
    return previous != SqlGrammar.COLON && previous != SqlGrammar.OPEN_HINT && !isUnit;
  }

  private void addNames(String text, Origin place) {
    if (text.isBlank()) {
      throw ParseErrors.emptyStatement();
    }
    List<String> parts;
    try {
      parts = plainParts(text);
    } catch (SqlError notName) {
      throw ParseErrors.syntax(text, "IDENTIFIER needs a name").at(place);
    }
    for (int i = 0; i < parts.size(); i++) {
      if (i > 0) {
        expanded.add(Scanner.token(SqlGrammar.DOT, ".", place.start(), place.end()));
      }
      String quoted = "`" + parts.get(i).replace("`", "``") + "`";
      expanded.add(Scanner.token(SqlGrammar.QUOTED, quoted, place.start(), place.end()));
    }
  }

  private List<String> plainParts(String text) {
    SourceText inner = source.of(text);
    List<CommonToken> words = Scanner.scan(text, true);
    List<String> parts = new ArrayList<>();
    for (int i = 0; i < words.size(); i += 2) {
      Token word = words.get(i);
      if ((!Keywords.isWord(word.getType()) && word.getType() != SqlGrammar.QUOTED)
          || (words.get(i + 1).getType() != SqlGrammar.DOT && i + 2 < words.size())) {
        throw inner.syntaxError(word, "");
      }
      parts.add(inner.name(word));
    }
    return parts;
  }

  private int type(int i) {
    return i >= 0 && i < tokens.size() ? tokens.get(i).getType() : Token.EOF;
  }
}
