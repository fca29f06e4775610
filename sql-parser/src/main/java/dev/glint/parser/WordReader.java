package dev.glint.parser;

import dev.glint.error.Origin;
import dev.glint.error.ParseErrors;
import dev.glint.error.SqlError;
import dev.glint.parser.grammar.SqlGrammar;
import dev.glint.syntax.Expr;
import dev.glint.syntax.QualifiedName;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;

/**
 * What the readers of variables, functions and scripts share: their words, names, and the grammar
 * for the parts in between.
 */
abstract class WordReader {
  final TokenCursor words;
  final SourceText source;
  final Parameters parameters;

  WordReader(TokenCursor words, SourceText source, Parameters parameters) {
    this.words = words;
    this.source = source;
    this.parameters = parameters;
  }

  final void expect(String... expected) {
    for (String word : expected) {
      if (!words.take(word)) {
        throw unexpected(
            "expected " + (Character.isLetter(word.charAt(0)) ? word : "'" + word + "'"));
      }
    }
  }

  /** Passes the semicolons after a statement, which must end the text. */
  final void expectEof() {
    boolean ended = false;
    while (words.take(";")) {
      ended = true;
    }
    if (!words.atEof()) {
      throw unexpected(ended ? "only one statement can run at a time" : "");
    }
  }

  final SqlError unexpected(String advice) {
    return source.syntaxError(words.peek(0), advice);
  }

  /** An error at the token that was read last. */
  final SqlError here(SqlError error) {
    return error.at(source.origin(words.previous()));
  }

  final String name() {
    if (!words.seesName(0)) {
      throw unexpected("expected a name");
    }
    return source.name(words.next());
  }

  final QualifiedName qualifiedName() {
    Token first = words.peek(0);
    List<String> parts = new ArrayList<>();
    do {
      parts.add(name());
    } while (words.take("."));
    return new QualifiedName(parts, source.origin(first, words.previous()));
  }

  final List<QualifiedName> qualifiedNames() {
    List<QualifiedName> names = new ArrayList<>();
    do {
      names.add(qualifiedName());
    } while (words.take(","));
    return names;
  }

  /** Adjacent strings, of which any may be a parameter. */
  final String string() {
    Token first = words.peek(0);
    int start = words.position();
    while (words.peek(0).getType() == SqlGrammar.TEXT || words.sees(0, "?", ":")) {
      words.moveTo(words.position() + (words.sees(0, ":") ? 2 : 1));
    }
    Expr value = words.position() > start ? run(words.since(start)).value() : null;
    if (value instanceof Expr.Literal literal && literal.value() instanceof String text) {
      return text;
    } else if (value instanceof Expr.PositionalParameter || value instanceof Expr.NamedParameter) {
      Origin place = source.origin(first, words.previous());
      throw ParseErrors.unboundParameter(source.sql().substring(place.start(), place.end()))
          .at(place);
    }
    throw source.syntaxError(first, "expected a string");
  }

  /** The grammar over some tokens. */
  final ParseRun run(List<CommonToken> part) {
    return new ParseRun(part, source, parameters);
  }
}
