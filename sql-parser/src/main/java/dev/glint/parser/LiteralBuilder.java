package dev.glint.parser;

import dev.glint.error.Origin;
import dev.glint.error.ParseErrors;
import dev.glint.error.SqlError;
import dev.glint.parser.grammar.SqlGrammar;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Expr.DateTimeLiteral;
import dev.glint.syntax.Expr.Literal;
import dev.glint.types.IntervalLiteral;
import dev.glint.types.IntervalText;
import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;

/** Builds numbers, intervals and typed literals. */
final class LiteralBuilder {
  /** Beyond this no exact number is valid, and reading one would take quadratic time. */
  private static final int LONGEST_EXACT_NUMBER = 4096;

  private final SourceText source;

  LiteralBuilder(SourceText source) {
    this.source = source;
  }

  /** The sign belongs to the literal, or the least value of each type could not be written. */
  Literal number(Token token, boolean negative) {
    String text = negative ? "-".concat(token.getText()) : token.getText();
    try {
      return number(text);
    } catch (SqlError error) {
      throw error.at(source.origin(token));
    }
  }

  private Literal number(String text) {
    char suffix = Character.toUpperCase(text.charAt(text.length() - 1));
    if (!Character.isLetter(suffix)) {
      return unsuffixed(text);
    }
    String digits = text.substring(0, text.length() - 1);
    try {
      return switch (suffix) {
        case 'Y' -> new Literal(DataTypes.ByteType, Byte.valueOf(digits));
        case 'S' -> new Literal(DataTypes.ShortType, Short.valueOf(digits));
        case 'L' -> Literal.of(Long.parseLong(digits));
        case 'F' -> singlePrecision(digits);
        default ->
            digits.endsWith("B") || digits.endsWith("b")
                ? decimal(digits.substring(0, digits.length() - 1))
                : doublePrecision(digits);
      };
    } catch (NumberFormatException tooLarge) {
      throw ParseErrors.numberOutOfRange(
          digits, suffix == 'Y' ? "TINYINT" : suffix == 'S' ? "SMALLINT" : "BIGINT");
    }
  }

  private Literal unsuffixed(String text) {
    if (text.indexOf('e') >= 0 || text.indexOf('E') >= 0) {
      return source.semantics().flag("spark.sql.legacy.exponentLiteralAsDecimal.enabled", false)
          ? decimal(text)
          : doublePrecision(text);
    }
    if (text.indexOf('.') >= 0) {
      return decimal(text);
    }
    try {
      long value = Long.parseLong(text);
      return value == (int) value ? Literal.of((int) value) : Literal.of(value);
    } catch (NumberFormatException beyondLong) {
      return decimal(text);
    }
  }

  private static Literal singlePrecision(String text) {
    float value = Float.parseFloat(text);
    if (Float.isInfinite(value)) {
      throw ParseErrors.numberOutOfRange(text, "FLOAT");
    }
    return new Literal(DataTypes.FloatType, value);
  }

  private static Literal doublePrecision(String text) {
    double value = Double.parseDouble(text);
    if (Double.isInfinite(value)) {
      throw ParseErrors.numberOutOfRange(text, "DOUBLE");
    }
    return new Literal(DataTypes.DoubleType, value);
  }

  private static Literal decimal(String text) {
    if (text.length() > LONGEST_EXACT_NUMBER) {
      throw ParseErrors.precisionTooLarge(text.length());
    }
    BigDecimal value;
    try {
      value = new BigDecimal(text);
    } catch (NumberFormatException hugeExponent) {
      throw ParseErrors.numberOutOfRange(text, "DECIMAL");
    }
    int scale = Math.max(value.scale(), 0);
    long precision = Math.max((long) value.precision() - Math.min(value.scale(), 0), scale);
    if (precision > DecimalType.MAX_PRECISION) {
      throw ParseErrors.precisionTooLarge(precision);
    }
    return new Literal(new DecimalType((int) precision, scale), value.setScale(scale));
  }

  /** {@code DATE '...'} and the like. */
  Expr typed(String word, String text, Origin origin) {
    String type = word.toUpperCase(Locale.ROOT);
    return switch (type) {
      case "DATE", "TIME", "TIMESTAMP", "TIMESTAMP_LTZ", "TIMESTAMP_NTZ" ->
          new DateTimeLiteral(DateTimeLiteral.Keyword.valueOf(type), text, origin);
      case "X" -> binary(text, origin);
      case "INTERVAL" -> quotedInterval(text, origin);

      default -> throw ParseErrors.unsupportedTypedLiteral(type).at(origin);
    };
  }

  private static Literal binary(String hex, Origin origin) {
    try {
      byte[] bytes = HexFormat.of().parseHex(hex.length() % 2 == 0 ? hex : "0" + hex);
      return new Literal(DataTypes.BinaryType, bytes);
    } catch (IllegalArgumentException notHex) {
      throw ParseErrors.invalidTypedLiteral("X", hex).at(origin);
    }
  }

  private Literal quotedInterval(String text, Origin origin) {
    try {
      IntervalText.parseCalendar(text);
    } catch (SqlError invalid) {
      throw ParseErrors.invalidTypedLiteral("INTERVAL", text).at(origin);
    }
    try {
      return ofUnits(text);
    } catch (SqlError error) {
      throw error.at(origin);
    }
  }

  Literal interval(SqlGrammar.IntervalContext node) {
    try {
      return node.TO() == null ? unitList(node) : unitRange(node);
    } catch (SqlError error) {
      throw error.at(source.origin(node));
    }
  }

  private Literal unitRange(SqlGrammar.IntervalContext node) {
    SqlGrammar.AmountContext amount = node.amount(0);
    if (amount.TEXT() == null) {
      throw source.syntaxError(amount.stop, "the value of an interval with TO needs quotes");
    }
    IntervalLiteral interval =
        IntervalLiteral.ofRange(
            source.string(amount.stop),
            amount.DASH() != null,
            node.UNIT(0).getText(),
            node.UNIT(1).getText());
    return new Literal(interval.type(), interval.value());
  }

  private Literal unitList(SqlGrammar.IntervalContext node) {
    List<SqlGrammar.AmountContext> amounts = node.amount();
    List<TerminalNode> units = node.UNIT();
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < amounts.size(); i++) {
      SqlGrammar.AmountContext amount = amounts.get(i);
      String value = amount.TEXT() == null ? amount.stop.getText() : source.string(amount.stop);
      if (value.chars().anyMatch(Character::isLetter)) {
        throw source.syntaxError(amount.stop, "expected a plain number before the unit");
      }
      text.append(' ').append(amount.DASH() == null ? value : IntervalText.negate(value.trim()));
      text.append(' ').append(units.get(i).getText());
    }
    return ofUnits(text.toString().trim());
  }

  private Literal ofUnits(String text) {
    if (source.semantics().flag("spark.sql.legacy.interval.enabled", false)) {
      return new Literal(DataTypes.CalendarIntervalType, IntervalText.parseCalendar(text));
    }
    IntervalLiteral interval = IntervalLiteral.ofUnits(text);
    return new Literal(interval.type(), interval.value());
  }
}
