package dev.glint.parser;

import dev.glint.error.ParseErrors;
import dev.glint.parser.grammar.SqlGrammar;
import dev.glint.sql.types.DayTimeIntervalType;
import dev.glint.syntax.Expr;
import dev.glint.syntax.SessionStatement;
import dev.glint.syntax.ShowStatement;
import dev.glint.syntax.Statement;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.ParserRuleContext;

/** Builds SET and RESET, whose keys and values are raw text rather than tokens. */
final class SetStatementBuilder {
  private static final Pattern SETTING =
      Pattern.compile("(?:`([^`]+)`|([\\w.:]+))\\s*(?:=(.*))?", Pattern.DOTALL);
  private static final long MICROS_PER_SECOND = 1_000_000;

  private SetStatementBuilder() {}

  static Statement set(SqlGrammar.SetContext node, SourceText source) {
    String rest = rest(node, source);
    if (rest.isEmpty() || rest.equals("-v")) {
      return new ShowStatement.ShowSettings(null, !rest.isEmpty());
    }
    Matcher setting = SETTING.matcher(rest);
    if (!setting.matches()) {
      throw ParseErrors.invalidSet().at(source.origin(node));
    }
    if (setting.group(3) == null) {
      return new ShowStatement.ShowSettings(key(setting), false);
    }
    String value = setting.group(3).strip();
    boolean quoted = value.length() > 1 && value.startsWith("`") && value.endsWith("`");
    return new SessionStatement.SetSetting(
        key(setting), quoted ? value.substring(1, value.length() - 1) : value);
  }

  static Statement reset(SqlGrammar.ResetContext node, SourceText source) {
    String rest = rest(node, source);
    if (rest.isEmpty()) {
      return new SessionStatement.Reset(null);
    }
    Matcher setting = SETTING.matcher(rest);
    if (!setting.matches() || setting.group(3) != null) {
      throw ParseErrors.invalidReset().at(source.origin(node));
    }
    return new SessionStatement.Reset(key(setting));
  }

  static Statement timeZone(SqlGrammar.SetTimeZoneContext node, Expr zone, SourceText source) {
    if (node.stop == node.expression().start && node.stop.getType() == SqlGrammar.LOCAL) {
      return new SessionStatement.SetTimeZone(null);
    }
    if (zone instanceof Expr.Literal literal) {
      if (literal.value() instanceof String id) {
        return new SessionStatement.SetTimeZone(id);
      }
      if (literal.type() instanceof DayTimeIntervalType
          && literal.value() instanceof Long micros
          && micros % MICROS_PER_SECOND == 0
          && Math.abs(micros / MICROS_PER_SECOND) <= ZoneOffset.MAX.getTotalSeconds()) {
        String id = ZoneOffset.ofTotalSeconds((int) (micros / MICROS_PER_SECOND)).getId();
        return new SessionStatement.SetTimeZone(micros == 0 ? "+00:00" : id);
      }
    }
    throw source.syntaxError(
        node.expression().start,
        "expected LOCAL, a zone in quotes, or an interval of whole seconds within 18 hours");
  }

  private static String key(Matcher setting) {
    return setting.group(1) != null ? setting.group(1) : setting.group(2);
  }

  /** The text after the first word. */
  private static String rest(ParserRuleContext node, SourceText source) {
    return source.slice(node).substring(node.start.getText().length()).strip();
  }
}
