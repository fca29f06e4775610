package dev.glint.parser;

import dev.glint.parser.grammar.SqlGrammar;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/**
 * Names the parts of Spark's dialect that the grammar leaves out, so that a statement which fails
 * to parse because of one is not called a syntax error.
 */
final class UnsupportedSyntax {
  private static final int LEADING_WORDS = 8;

  /** A pattern over upper-case tokens, each followed by a space, and what it is a sign of. */
  private record Sign(Pattern pattern, String feature) {
    Sign(String regex, String feature) {
      this(Pattern.compile(regex), feature);
    }
  }

  private static final String CREATE = "CREATE (OR REPLACE )?(GLOBAL )?(TEMP |TEMPORARY )?";

  private static final List<Sign> STATEMENTS =
      List.of(
          new Sign(
              "(BEGIN|START TRANSACTION|COMMIT|ROLLBACK) ",
              "statements for transactions; use JDBC's setAutoCommit(false), commit and rollback"),
          new Sign("(" + CREATE + "|DROP )PROCEDURE ", "procedures"),
          new Sign("CREATE (OR REPLACE )?TEMP(ORARY)? TABLE ", "temporary tables"),
          new Sign("(CREATE|DROP) STREAMING ", "streaming tables"),
          new Sign("(CREATE|DROP) INDEX ", "indexes"),
          new Sign("(GRANT|REVOKE|(CREATE|DROP) ROLE) ", "access control"),
          new Sign("LOAD DATA ", "LOAD DATA"),
          new Sign("INSERT WITH SCHEMA EVOLUTION ", "INSERT WITH SCHEMA EVOLUTION"),
          new Sign("(ADD|LIST) (JAR|FILE|ARCHIVE)S? ", "ADD and LIST of resources"),
          new Sign("REFRESH FUNCTION ", "REFRESH FUNCTION"));

  /** These look at the tokens around the one that failed, which a {@code #} precedes. */
  private static final List<Sign> CLAUSES =
      List.of(
          new Sign("\\) # USING '", "TRANSFORM with a script"),
          new Sign(
              "REPLACE # (USING|ON) |# REPLACE (USING|ON) ", "INSERT with REPLACE USING or ON"));

  private UnsupportedSyntax() {}

  /** The feature that the statement seems to use, given the index of the token that failed. */
  static @Nullable String find(List<? extends Token> tokens, int failed) {
    int first = tokens.get(0).getType() == SqlGrammar.EXPLAIN ? 1 : 0;
    String start = words(tokens, first, first + LEADING_WORDS);
    for (Sign sign : STATEMENTS) {
      if (sign.pattern().matcher(start).lookingAt()) {
        return sign.feature();
      }
    }
    String around = words(tokens, failed - 3, failed) + "# " + words(tokens, failed, failed + 3);
    for (Sign sign : CLAUSES) {
      if (sign.pattern().matcher(around).find()) {
        return sign.feature();
      }
    }
    return null;
  }

  private static String words(List<? extends Token> tokens, int from, int to) {
    StringBuilder words = new StringBuilder();
    for (int i = Math.max(from, 0); i < Math.min(to, tokens.size() - 1); i++) {
      Token token = tokens.get(i);
      String text = token.getType() == SqlGrammar.TEXT ? "'" : token.getText();
      words.append(text.toUpperCase(Locale.ROOT)).append(' ');
    }
    return words.toString();
  }
}
