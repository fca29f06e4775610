package dev.glint.parser;

import dev.glint.error.Origin;
import dev.glint.error.ParseErrors;
import dev.glint.error.VariableErrors;
import dev.glint.parser.grammar.SqlGrammar;
import dev.glint.syntax.Bindings;
import dev.glint.syntax.Expr;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.antlr.v4.runtime.Token;

/** The parameter markers of one text, and the values that were given for them. */
final class Parameters {
  private final SourceText source;
  private final Bindings bindings;
  private final Map<Integer, Integer> indexByPlace;

  /** The markers that have been read, by where they start. */
  private final NavigableMap<Integer, Use> uses = new TreeMap<>();

  private record Use(Origin place, Expr value) {}

  Parameters(SourceText source, List<? extends Token> tokens, Bindings bindings) {
    this(source, new HashMap<>(), bindings);
    for (Token token : tokens) {
      if (token.getType() == SqlGrammar.QUESTION) {
        indexByPlace.put(token.getStartIndex(), indexByPlace.size());
      }
    }
  }

  private Parameters(SourceText source, Map<Integer, Integer> indexByPlace, Bindings bindings) {
    this.source = source;
    this.indexByPlace = indexByPlace;
    this.bindings = bindings;
  }

  /**
   * The markers of a part of the text, with other bindings. If those have no values, it keeps
   * these.
   */
  Parameters rebound(List<? extends Token> part, Bindings other) {
    return other.hasValues()
        ? new Parameters(source, part, other)
        : new Parameters(
            source,
            indexByPlace,
            new Bindings(bindings.named(), bindings.positional(), other.constants()));
  }

  /** The value of the marker from {@code first} to {@code last}, or the marker if it has none. */
  Expr valueOf(Token first, Token last) {
    Expr value = find(first, last);
    uses.put(first.getStartIndex(), new Use(source.origin(first, last), value));
    return value;
  }

  private Expr find(Token first, Token last) {
    Integer index = indexByPlace.get(first.getStartIndex());
    if (index != null) {
      return index < bindings.positional().size()
          ? bindings.positional().get(index)
          : new Expr.PositionalParameter(index, source.origin(first));
    }
    if (!indexByPlace.isEmpty()) {
      throw ParseErrors.mixedParameters().at(source.origin(first, last));
    } else if (bindings.positional().size() > bindings.named().size()) {
      throw VariableErrors.unnamedArgument().at(source.origin(first, last));
    }
    String name = source.name(last);
    Expr value = bindings.named().get(name);
    return value != null ? value : new Expr.NamedParameter(name, source.origin(first, last));
  }

  /** The value of an expression that decides what the text means. */
  Expr.Literal constant(Expr value) {
    if (value instanceof Expr.Literal literal) {
      return literal;
    } else if (value.contains(Parameters::isMarker)) {
      throw ParseErrors.unboundParameter("of IDENTIFIER");
    }
    StringBuilder text = new StringBuilder();
    if (appendStrings(value, text)) {
      return Expr.Literal.of(text.toString());
    } else if (bindings.constants() == null) {
      throw ParseErrors.identifierNotConstant();
    }
    return bindings.constants().identifier(value);
  }

  /** Whether an expression only joins strings, which needs no session. */
  private static boolean appendStrings(Expr value, StringBuilder text) {
    if (value instanceof Expr.Literal literal && literal.value() instanceof String part) {
      text.append(part);
      return true;
    }
    return value instanceof Expr.Call call
        && call.name().equals("concat")
        && call.arguments().stream().allMatch(argument -> appendStrings(argument, text));
  }

  static boolean isMarker(Expr node) {
    return node instanceof Expr.NamedParameter
        || node instanceof Expr.PositionalParameter
        || node instanceof Expr.Resolved;
  }

  boolean hasNames() {
    return !bindings.named().isEmpty();
  }

  /** Whether a name has been given a string. */
  boolean isString(String name) {
    return bindings.named().get(name) instanceof Expr.Literal literal
        && literal.value() instanceof String;
  }

  /**
   * Text that has been built and will be stored, with values in place of its markers. Each value is
   * one literal, whatever it holds.
   */
  String storedText(Origin text) {
    StringBuilder stored = new StringBuilder();
    int copied = text.start();
    for (Use use : uses.subMap(text.start(), text.end()).values()) {
      if (isMarker(use.value) || bindings.constants() == null) {
        throw ParseErrors.unboundParameter(
                source.sql().substring(use.place.start(), use.place.end()))
            .at(use.place);
      }
      stored.append(source.sql(), copied, use.place.start());
      stored
          .append(
              stored.isEmpty() || Character.isWhitespace(stored.charAt(stored.length() - 1))
                  ? ""
                  : " ")
          .append(bindings.constants().sql(use.value));
      copied = use.place.end();
      stored.append(
          copied == text.end() || Character.isWhitespace(source.sql().charAt(copied)) ? "" : " ");
    }
    return stored.append(source.sql(), copied, text.end()).toString();
  }
}
