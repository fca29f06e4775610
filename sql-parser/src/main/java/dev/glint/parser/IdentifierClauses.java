package dev.glint.parser;

import dev.glint.error.Origin;
import dev.glint.error.ParseErrors;
import dev.glint.error.SqlError;
import dev.glint.parser.grammar.SqlGrammar;
import dev.glint.syntax.Expr;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;

/**
 * Replaces each {@code IDENTIFIER('a.b')} by the quoted names that it spells, so that the clause
 * works wherever a name does. Only names and dots come out, whatever a parameter holds.
 */
final class IdentifierClauses {
  private final List<CommonToken> tokens;
  private final SourceText source;
  private final Parameters parameters;
  private final List<CommonToken> expanded;
  private int next;

  private IdentifierClauses(List<CommonToken> tokens, SourceText source, Parameters parameters) {
    this.tokens = tokens;
    this.source = source;
    this.parameters = parameters;
    this.expanded = new ArrayList<>(tokens.size());
  }

  static List<CommonToken> expand(
      List<CommonToken> tokens, SourceText source, Parameters parameters) {
    IdentifierClauses clauses = new IdentifierClauses(tokens, source, parameters);
    while (clauses.next < tokens.size()) {
      clauses.step();
    }
    return clauses.expanded;
  }

  private void step() {
    CommonToken token = tokens.get(next++);
    if (token.getType() == SqlGrammar.WORD
        && type(next) == SqlGrammar.OPEN
        && token.getText().equalsIgnoreCase("identifier")
        && (type(next + 1) == SqlGrammar.TEXT
            || type(next + 1) == SqlGrammar.QUESTION
            || type(next + 1) == SqlGrammar.COLON)) {
      next++;
      StringBuilder text = new StringBuilder(piece());
      while (type(next) != SqlGrammar.CLOSE) {
        next += type(next) == SqlGrammar.DOUBLE_BAR ? 1 : 0;
        text.append(piece());
      }
      addNames(text.toString(), source.origin(token, tokens.get(next++)));
    } else {
      expanded.add(token);
    }
  }

  private String piece() {
    Token first = tokens.get(next++);
    if (first.getType() == SqlGrammar.TEXT) {
      return source.string(first);
    }
    boolean named = first.getType() == SqlGrammar.COLON && Keywords.isWord(type(next));
    if (named || first.getType() == SqlGrammar.QUESTION) {
      Token last = named ? tokens.get(next++) : first;
      Expr value = parameters.valueOf(first, last);
      if (value instanceof Expr.Literal literal && literal.value() instanceof String text) {
        return text;
      }
      if (value instanceof Expr.NamedParameter || value instanceof Expr.PositionalParameter) {
        throw ParseErrors.unboundParameter(last.getText()).at(value.origin());
      }
    }
    throw ParseErrors.identifierNotConstant().at(source.origin(first));
  }

  private void addNames(String text, Origin place) {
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
    return i < tokens.size() ? tokens.get(i).getType() : Token.EOF;
  }
}
