package dev.glint.parser;

import dev.glint.error.Origin;
import dev.glint.error.ParseErrors;
import dev.glint.error.Redaction;
import dev.glint.error.SqlError;
import dev.glint.parser.grammar.SqlGrammar;
import dev.glint.syntax.QualifiedName;
import dev.glint.types.Semantics;
import dev.glint.types.ddl.StringLiterals;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** The text being parsed: the places in it, and the names and strings that its tokens spell. */
final class SourceText {
  private static final int LONGEST_TOKEN_SHOWN = 40;

  /**
   * The channel of a token whose text is a parameter's value as it is, without quotes or escapes.
   */
  static final int VERBATIM = Token.MIN_USER_CHANNEL_VALUE;

  private final String sql;
  private final Semantics semantics;
  private final Redaction redaction;
  private final boolean keepsBackslashes;
  private int depth;

  SourceText(String sql, Semantics semantics, Redaction redaction) {
    this.redaction = redaction;
    this.sql = sql;
    this.semantics = semantics;
    this.keepsBackslashes = semantics.flag("spark.sql.parser.escapedStringLiterals", false);
  }

  /** Other text that is read by the same rules. */
  SourceText of(String text) {
    return new SourceText(text, semantics, redaction);
  }

  boolean doubleQuotesName() {
    return semantics.ansi() && semantics.flag("spark.sql.ansi.doubleQuotedIdentifiers", false);
  }

  boolean keepsBackslashes() {
    return keepsBackslashes;
  }

  String sql() {
    return sql;
  }

  Semantics semantics() {
    return semantics;
  }

  Origin origin(Token token) {
    return origin(token, token);
  }

  Origin origin(ParserRuleContext node) {
    return origin(node.start, node.stop);
  }

  Origin origin(Token first, Token last) {
    return new Origin(sql, first.getStartIndex(), last.getStopIndex() + 1, redaction);
  }

  /** The node's text as written. */
  String slice(ParserRuleContext node) {
    return sql.substring(node.start.getStartIndex(), node.stop.getStopIndex() + 1);
  }

  SqlError syntaxError(Token token, String advice) {
    String text = token.getText();
    String near =
        text.length() > LONGEST_TOKEN_SHOWN ? text.substring(0, LONGEST_TOKEN_SHOWN) + "..." : text;
    return ParseErrors.syntax(near, advice).at(origin(token));
  }

  /**
   * Whether a dot is one that an IDENTIFIER clause has spelt, which has the whole clause as its
   * place.
   */
  boolean isFromClause(Token token) {
    return token.getType() == SqlGrammar.DOT && token.getStopIndex() > token.getStartIndex();
  }

  /** Counts levels of the tree being built; each call is matched by {@link #ascend}. */
  void descend(int levels, ParserRuleContext node) {
    depth += levels;
    if (depth > ParserLimits.DEPTH) {
      throw ParserLimits.tooDeep().at(origin(node.start));
    }
  }

  /** Forgets the levels of a parse that failed. */
  void resetDepth() {
    depth = 0;
  }

  void ascend(int levels) {
    depth -= levels;
  }

  /** The name that a node of one token spells. */
  String name(ParserRuleContext node) {
    return name(node.start);
  }

  String name(Token token) {
    String text = token.getText();
    if (token.getType() == SqlGrammar.QUOTED) {
      String quote = text.substring(0, 1);
      return text.substring(1, text.length() - 1).replace(quote.repeat(2), quote);
    }
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 127) {
        throw ParseErrors.invalidIdentifier(text).at(origin(token));
      }
    }
    return text;
  }

  List<String> names(List<? extends ParserRuleContext> nodes) {
    List<String> names = new ArrayList<>(nodes.size());
    for (ParserRuleContext node : nodes) {
      names.add(name(node));
    }
    return names;
  }

  /** The names in parentheses, or none when there is no such list. */
  List<String> names(SqlGrammar.@Nullable IdentifiersContext list) {
    return list == null ? List.of() : names(list.identifierList().identifier());
  }

  QualifiedName qualifiedName(SqlGrammar.QualifiedNameContext node) {
    List<String> parts = names(node.identifier());
    parts.add(0, name(node.name()));
    return new QualifiedName(parts, origin(node));
  }

  /** The form under which two names are the same name. */
  String key(String name) {
    return semantics.caseSensitive() ? name : name.toLowerCase(Locale.ROOT);
  }

  /** Adjacent string literals, joined. */
  String string(SqlGrammar.TextContext node) {
    if (node.start == node.stop) {
      return string(node.start);
    }
    StringBuilder joined = new StringBuilder();
    for (TerminalNode part : node.TEXT()) {
      joined.append(string(part.getSymbol()));
    }
    return joined.toString();
  }

  @Nullable String optionalString(SqlGrammar.@Nullable TextContext node) {
    return node == null ? null : string(node);
  }

  String string(Token token) {
    return token.getChannel() == VERBATIM
        ? token.getText()
        : StringLiterals.decode(token.getText(), keepsBackslashes);
  }

  /** A NUMBER token that must be a plain whole number. */
  int smallInteger(Token token) {
    try {
      return Integer.parseInt(token.getText());
    } catch (NumberFormatException notWhole) {
      throw syntaxError(token, "expected a whole number up to " + Integer.MAX_VALUE);
    }
  }
}
