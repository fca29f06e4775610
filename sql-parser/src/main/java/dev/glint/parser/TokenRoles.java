package dev.glint.parser;

import dev.glint.parser.grammar.SqlGrammar;
import java.util.List;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;

/**
 * Settles, in linear time, the choices that would cost the grammar long look-ahead.
 *
 * <p>Spark reserves no word, so {@code SELECT from, order FROM t} is valid. The grammar does
 * reserve some, and here such a word turns back into a name wherever its neighbours show that it
 * cannot be the keyword. Likewise a parenthesis becomes {@code OPEN_QUERY} when it encloses a
 * query, which in {@code ((SELECT 1) + 2)} and {@code ((SELECT 1) UNION SELECT 2)} shows only after
 * the inner one.
 */
final class TokenRoles {
  private final List<CommonToken> tokens;

  /** For each opening parenthesis, the index of its partner, or of EOF. */
  private final int[] closing;

  private TokenRoles(List<CommonToken> tokens) {
    this.tokens = tokens;
    this.closing = new int[tokens.size()];
  }

  static void assign(List<CommonToken> tokens, SourceText source) {
    TokenRoles roles = new TokenRoles(tokens);
    roles.pairParentheses(source);
    // From the right, so that each token sees the settled role of the next.
    for (int i = tokens.size() - 2; i >= 0; i--) {
      int type = roles.type(i);
      if (type == SqlGrammar.OPEN) {
        roles.settleParenthesis(i);
      } else if (type == SqlGrammar.BAR && roles.beginsPipeOperator(i + 1)) {
        tokens.get(i).setType(SqlGrammar.PIPE);
      } else if (roles.beginsTimeTravel(i)) {
        tokens.get(i).setType(SqlGrammar.SNAPSHOT_KIND);
      } else if (Keywords.isWord(type) && roles.isName(i)) {
        tokens.get(i).setType(SqlGrammar.WORD);
      }
    }
  }

  private void pairParentheses(SourceText source) {
    int[] open = new int[Math.min(ParserLimits.NESTING, tokens.size())];
    int depth = 0;
    for (int i = 0; i < tokens.size(); i++) {
      if (type(i) == SqlGrammar.OPEN) {
        if (depth == open.length) {
          throw ParserLimits.nestedTooDeeply().at(source.origin(tokens.get(i)));
        }
        open[depth++] = i;
        closing[i] = tokens.size() - 1;
      } else if (type(i) == SqlGrammar.CLOSE && depth > 0) {
        closing[open[--depth]] = i;
      }
    }
  }

  private void settleParenthesis(int open) {
    if (isWord(open - 1, "position")) {
      markPositionIn(open);
    } else if (!isWord(open - 1, "trim") && enclosesQuery(open)) {
      tokens.get(open).setType(SqlGrammar.OPEN_QUERY);
    }
  }

  /** The first IN of {@code POSITION(part IN whole)} parts two arguments. */
  private void markPositionIn(int open) {
    for (int i = open + 1; i < closing[open] && type(i) != SqlGrammar.COMMA; i++) {
      if (type(i) == SqlGrammar.OPEN || type(i) == SqlGrammar.OPEN_QUERY) {
        i = closing[i];
      } else if (type(i) == SqlGrammar.IN) {
        tokens.get(i).setType(SqlGrammar.POSITION_IN);
        return;
      }
    }
  }

  private boolean enclosesQuery(int open) {
    return switch (type(open + 1)) {
      case SqlGrammar.SELECT, SqlGrammar.WITH, SqlGrammar.VALUES -> true;
      case SqlGrammar.TABLE ->
          type(open + 2) != SqlGrammar.OPEN && type(open + 2) != SqlGrammar.OPEN_QUERY;
      case SqlGrammar.FROM -> true;
      case SqlGrammar.OPEN_QUERY ->
          switch (type(closing[open + 1] + 1)) {
            case SqlGrammar.UNION, SqlGrammar.EXCEPT, SqlGrammar.INTERSECT -> true;
            case SqlGrammar.ORDER, SqlGrammar.SORT, SqlGrammar.CLUSTER, SqlGrammar.DISTRIBUTE ->
                true;
            case SqlGrammar.LIMIT, SqlGrammar.OFFSET, SqlGrammar.PIPE -> true;
            case SqlGrammar.CLOSE -> mayPrecedeQuery(type(open - 1));
            default -> false;
          };
      default -> false;
    };
  }

  /** Tells {@code EXISTS ((query))} from {@code f((query))} and {@code IN ((query))}. */
  private static boolean mayPrecedeQuery(int type) {
    return switch (type) {
      case SqlGrammar.AS, SqlGrammar.EXISTS, SqlGrammar.LATERAL, SqlGrammar.EXPLAIN -> true;
      case SqlGrammar.UNION, SqlGrammar.EXCEPT, SqlGrammar.INTERSECT -> true;
      case SqlGrammar.ALL, SqlGrammar.DISTINCT, SqlGrammar.TABLE -> true;
      default -> !Keywords.isWord(type) && type != SqlGrammar.QUOTED;
    };
  }

  /** A lone bar is a pipe only before words that cannot be the operand of a bitwise OR. */
  private boolean beginsPipeOperator(int i) {
    int next = type(i + 1);
    return switch (type(i)) {
      case SqlGrammar.SELECT, SqlGrammar.WHERE, SqlGrammar.AS, SqlGrammar.JOIN -> true;
      case SqlGrammar.UNION, SqlGrammar.EXCEPT, SqlGrammar.INTERSECT -> true;
      case SqlGrammar.PIVOT, SqlGrammar.UNPIVOT, SqlGrammar.TABLESAMPLE -> !endsValueOrTests(next);
      case SqlGrammar.ORDER, SqlGrammar.SORT, SqlGrammar.CLUSTER, SqlGrammar.DISTRIBUTE ->
          next == SqlGrammar.BY;
      case SqlGrammar.LEFT,
          SqlGrammar.RIGHT,
          SqlGrammar.FULL,
          SqlGrammar.INNER,
          SqlGrammar.CROSS,
          SqlGrammar.NATURAL,
          SqlGrammar.SEMI,
          SqlGrammar.ANTI ->
          switch (next) {
            case SqlGrammar.JOIN, SqlGrammar.OUTER, SqlGrammar.SEMI, SqlGrammar.ANTI -> true;
            case SqlGrammar.LEFT, SqlGrammar.RIGHT, SqlGrammar.FULL, SqlGrammar.INNER -> true;
            default -> false;
          };
      case SqlGrammar.EXTEND,
          SqlGrammar.AGGREGATE,
          SqlGrammar.SET,
          SqlGrammar.DROP,
          SqlGrammar.LIMIT,
          SqlGrammar.OFFSET ->
          !endsValueOrTests(next)
              && (Keywords.isWord(next)
                  || next == SqlGrammar.QUOTED
                  || next == SqlGrammar.NUMBER
                  || next == SqlGrammar.TEXT);
      default -> false;
    };
  }

  /** In {@code SELECT version AS of} the same words name a column. */
  private boolean beginsTimeTravel(int i) {
    return type(i + 1) == SqlGrammar.AS
        && type(i + 2) == SqlGrammar.OF
        && !endsValue(type(i + 3))
        && (type(i - 1) == SqlGrammar.TEXT
            || type(i - 1) == SqlGrammar.QUOTED
            || Keywords.isWord(type(i - 1)))
        && type(i - 1) != SqlGrammar.FROM
        && type(i - 1) != SqlGrammar.JOIN
        && !mayPrecedeValue(type(i - 1))
        && (isWord(i, "version")
            || isWord(i, "system_version")
            || isWord(i, "timestamp")
            || isWord(i, "system_time"));
  }

  private boolean isName(int i) {
    int previous = type(i - 1);
    int next = type(i + 1);
    if (previous == SqlGrammar.DOT
        || (next == SqlGrammar.DOT && type(i) != SqlGrammar.END && type(i) != SqlGrammar.NULL)) {
      return true;
    }
    boolean afterSetOperator =
        previous == SqlGrammar.UNION
            || previous == SqlGrammar.EXCEPT
            || previous == SqlGrammar.INTERSECT;
    return switch (type(i)) {
      case SqlGrammar.CAST, SqlGrammar.TRY_CAST -> next != SqlGrammar.OPEN;
      case SqlGrammar.ARRAY, SqlGrammar.MAP, SqlGrammar.STRUCT ->
          next != SqlGrammar.LESS && next != SqlGrammar.UNEQUAL;
      case SqlGrammar.PIVOT -> next != SqlGrammar.OPEN;
      case SqlGrammar.COLLATE ->
          endsValueOrTests(next) || !(Keywords.isWord(next) || next == SqlGrammar.QUOTED);
      case SqlGrammar.ORDER, SqlGrammar.SORT, SqlGrammar.CLUSTER, SqlGrammar.DISTRIBUTE ->
          next != SqlGrammar.BY && endsValueOrTests(next);
      case SqlGrammar.GROUP -> next != SqlGrammar.BY && endsValueOrTests(next);
      case SqlGrammar.TRIM_SIDE ->
          previous != SqlGrammar.OPEN
              || !isWord(i - 2, "trim")
              || (next != SqlGrammar.FROM && endsValue(next));
      case SqlGrammar.ALL ->
          switch (previous) {
            case SqlGrammar.LIMIT, SqlGrammar.SHOW, SqlGrammar.FOR -> false;
            case SqlGrammar.SELECT, SqlGrammar.CLOSE_HINT, SqlGrammar.OPEN -> endsValue(next);
            default -> !afterSetOperator;
          };
      case SqlGrammar.DISTINCT ->
          !afterSetOperator
              && previous != SqlGrammar.IS
              && previous != SqlGrammar.NOT
              && endsValue(next);
      case SqlGrammar.NOT -> isComparison(previous) && next == SqlGrammar.OPEN;
      case SqlGrammar.SELECT -> i > 0 && next != SqlGrammar.FROM && endsValue(next);
      case SqlGrammar.TABLE, SqlGrammar.VALUES, SqlGrammar.CASE, SqlGrammar.FROM ->
          endsValueOrTests(next) || (mayPrecedeValue(previous) && endsSortKey(next));
      case SqlGrammar.WITH, SqlGrammar.WHERE, SqlGrammar.WHEN, SqlGrammar.THEN, SqlGrammar.ELSE ->
          mayPrecedeValue(previous) && endsValue(next);
      case SqlGrammar.LEFT, SqlGrammar.RIGHT, SqlGrammar.FULL, SqlGrammar.INNER, SqlGrammar.CROSS ->
          endsValue(next);
      case SqlGrammar.NATURAL, SqlGrammar.SEMI, SqlGrammar.ANTI, SqlGrammar.LATERAL ->
          endsValue(next);
      case SqlGrammar.LIMIT, SqlGrammar.OFFSET, SqlGrammar.WINDOW, SqlGrammar.QUALIFY ->
          endsValue(next);
      case SqlGrammar.OVER, SqlGrammar.DIV, SqlGrammar.UNPIVOT, SqlGrammar.PLACING ->
          endsValue(next);
      default -> false;
    };
  }

  /** Whether nothing can begin with this token, so that a keyword before it would lack its rest. */
  private static boolean endsValue(int type) {
    return switch (type) {
      case Token.EOF, SqlGrammar.SEMICOLON, SqlGrammar.COMMA, SqlGrammar.CLOSE -> true;
      case SqlGrammar.OPEN_BRACKET, SqlGrammar.CLOSE_BRACKET, SqlGrammar.DOUBLE_COLON -> true;
      case SqlGrammar.SLASH, SqlGrammar.REMAINDER, SqlGrammar.DOUBLE_BAR, SqlGrammar.ARROW -> true;
      case SqlGrammar.FROM, SqlGrammar.AS, SqlGrammar.WHERE, SqlGrammar.ON, SqlGrammar.THEN -> true;
      case SqlGrammar.PIPE -> true;
      case SqlGrammar.UNION, SqlGrammar.EXCEPT, SqlGrammar.INTERSECT -> true;
      default -> isComparison(type);
    };
  }

  private static boolean endsValueOrTests(int type) {
    return endsValue(type)
        || switch (type) {
          case SqlGrammar.IS, SqlGrammar.IN, SqlGrammar.LIKE, SqlGrammar.BETWEEN -> true;
          case SqlGrammar.AND, SqlGrammar.OR -> true;
          default -> false;
        };
  }

  private static boolean endsSortKey(int type) {
    return type == SqlGrammar.ASC || type == SqlGrammar.DESC || type == SqlGrammar.NULLS;
  }

  private static boolean mayPrecedeValue(int type) {
    return switch (type) {
      case SqlGrammar.SELECT, SqlGrammar.COMMA, SqlGrammar.OPEN, SqlGrammar.BY -> true;
      case SqlGrammar.WHERE, SqlGrammar.AND, SqlGrammar.OR -> true;
      default -> isComparison(type);
    };
  }

  private static boolean isComparison(int type) {
    return type >= SqlGrammar.EQUAL && type <= SqlGrammar.NOT_LESS;
  }

  private boolean isWord(int i, String word) {
    return type(i) == SqlGrammar.WORD && tokens.get(i).getText().equalsIgnoreCase(word);
  }

  private int type(int i) {
    return i < 0 || i >= tokens.size() ? Token.EOF : tokens.get(i).getType();
  }
}
