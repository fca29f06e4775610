package dev.glint.parser;

import dev.glint.error.Origin;
import dev.glint.error.ParseErrors;
import dev.glint.error.SqlError;
import dev.glint.parser.grammar.SqlGrammar;
import dev.glint.sql.types.NumericType;
import dev.glint.syntax.Expr;
import dev.glint.types.Kind;
import java.util.List;
import org.antlr.v4.runtime.CommonToken;
import org.jspecify.annotations.Nullable;

/**
 * Turns markers into the tokens of their values, where the grammar takes a literal and no
 * expression, as in {@code COMMENT ?}. A value is one token, whatever it holds.
 */
final class LiteralMarkers {
  private static final int LOOK_AHEAD = 4;

  private final List<CommonToken> tokens;
  private final SourceText source;
  private final Parameters parameters;
  private int replaced;
  private @Nullable SqlError unbound;

  LiteralMarkers(List<CommonToken> tokens, SourceText source, Parameters parameters) {
    this.tokens = tokens;
    this.source = source;
    this.parameters = parameters;
  }

  /**
   * Replaces the marker that made the grammar stop, and says whether there was one. It lies at that
   * token, just before, or in a bracket that opens there.
   */
  boolean replaceNear(int failed, boolean wantsNumber) {
    boolean goesOn = tokens.get(failed).getType() == SqlGrammar.TEXT || length(failed) > 0;
    int before =
        failed > 0 && tokens.get(failed - 1).getType() == SqlGrammar.QUESTION
            ? failed - 1
            : failed - 2;
    if (goesOn && before >= 0 && length(before) == failed - before && replace(before, false)) {
      return true;
    }
    for (int i = failed; i < Math.min(failed + LOOK_AHEAD, tokens.size() - 1); i++) {
      if (length(i) > 0) {
        return replace(i, wantsNumber || tokens.get(failed).getType() == SqlGrammar.OPEN);
      }
    }
    return false;
  }

  /**
   * Replaces the named markers that follow a string or one another, where the grammar would see a
   * path into a VARIANT.
   */
  void joinStrings() {
    for (int i = 0; i < tokens.size() - 1; i++) {
      if (isString(i)
          && ((i > 0 && tokens.get(i - 1).getType() == SqlGrammar.TEXT) || isString(i + 2))) {
        replace(i, false);
      }
    }
  }

  private boolean isString(int index) {
    return length(index) == 2 && parameters.isString(tokens.get(index + 1).getText());
  }

  /** Fails if the text was found sound only with a made-up value. */
  void checkBound() {
    if (unbound != null) {
      throw unbound;
    }
  }

  /** The number of tokens of the marker that starts at an index; 0 if none does. */
  private int length(int index) {
    int type = tokens.get(index).getType();
    return type == SqlGrammar.QUESTION
        ? 1
        : type == SqlGrammar.COLON && Keywords.isWord(tokens.get(index + 1).getType()) ? 2 : 0;
  }

  private boolean replace(int index, boolean wantsNumber) {
    List<CommonToken> marker = tokens.subList(index, index + length(index));
    Origin place = source.origin(marker.get(0), marker.get(marker.size() - 1));
    if (++replaced > ParserLimits.LITERAL_MARKERS) {
      throw ParserLimits.tooManyLiteralMarkers().at(place);
    }
    Expr value = parameters.valueOf(marker.get(0), marker.get(marker.size() - 1));
    Object given =
        value instanceof Expr.Literal literal
                && !Kind.of(literal.type()).isNested()
                && (literal.type() instanceof NumericType || !(literal.value() instanceof Number))
            ? literal.value()
            : null;
    if (Parameters.isMarker(value)) {
      unbound =
          ParseErrors.unboundParameter(source.sql().substring(place.start(), place.end()))
              .at(place);
      given = wantsNumber ? (Object) 1 : "1";
    }
    int type;
    String text;
    if (given instanceof String string) {
      type = SqlGrammar.TEXT;
      text = string;
    } else if (given instanceof Number number && number.doubleValue() >= 0) {
      type = SqlGrammar.NUMBER;
      text = number.toString();
    } else if (given instanceof Boolean flag) {
      type = flag ? SqlGrammar.TRUE : SqlGrammar.FALSE;
      text = flag.toString();
    } else {
      return false;
    }
    marker.clear();
    CommonToken token = Scanner.token(type, text, place.start(), place.end());
    token.setChannel(SourceText.VERBATIM);
    marker.add(token);
    return true;
  }
}
