package dev.glint.parser;

import dev.glint.error.ParseErrors;
import dev.glint.parser.grammar.SqlGrammar;
import dev.glint.syntax.Expr;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.Token;

/** The parameter markers of one text, and the values that were given for them. */
final class Parameters {
  private final SourceText source;
  private final Map<String, Expr> named;
  private final List<Expr> positional;
  private final Map<Integer, Integer> indexByPlace = new HashMap<>();
  private int uses;

  Parameters(
      SourceText source,
      List<? extends Token> tokens,
      Map<String, Expr> named,
      List<Expr> positional) {
    this.source = source;
    this.named = named;
    this.positional = positional;
    for (Token token : tokens) {
      if (token.getType() == SqlGrammar.QUESTION) {
        indexByPlace.put(token.getStartIndex(), indexByPlace.size());
      }
    }
  }

  /** The value of the marker from {@code first} to {@code last}, or the marker if it has none. */
  Expr valueOf(Token first, Token last) {
    uses++;
    Integer index = indexByPlace.get(first.getStartIndex());
    if (index != null) {
      return index < positional.size()
          ? positional.get(index)
          : new Expr.PositionalParameter(index, source.origin(first));
    }
    if (!indexByPlace.isEmpty()) {
      throw ParseErrors.mixedParameters().at(source.origin(first, last));
    }
    String name = source.name(last);
    Expr value = named.get(name);
    return value != null ? value : new Expr.NamedParameter(name, source.origin(first, last));
  }

  boolean anyUsed() {
    return uses > 0;
  }
}
