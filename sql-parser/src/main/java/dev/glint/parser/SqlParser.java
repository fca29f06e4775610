package dev.glint.parser;

import dev.glint.error.Origin;
import dev.glint.error.Redaction;
import dev.glint.error.SqlError;
import dev.glint.parser.ParseRun.Goal;
import dev.glint.parser.grammar.SqlGrammar;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Bindings;
import dev.glint.syntax.Expr;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Relation;
import dev.glint.syntax.Statement;
import dev.glint.types.Semantics;
import dev.glint.types.StringLiteral;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;

/**
 * Parses Spark's SQL dialect into the unresolved tree. Bad text raises a {@link SqlError} that
 * points at its place. A parser is immutable, cheap to make, and safe to share between threads.
 * Text nested hundreds of levels deep needs a thread with a large stack.
 */
public final class SqlParser {
  private static final String TYPICAL_QUERY =
      """
      WITH w AS (SELECT DISTINCT a, CAST(b AS DECIMAL(9, 2)) b FROM 'p' WHERE c IN (1, 'x'))
      SELECT t.a, count(*) AS n, sum(CASE WHEN b > 0.5 THEN b * 2 ELSE 0 END) FROM w t, v
      JOIN (SELECT * FROM u) s ON t.a = s.a AND s.d BETWEEN DATE '2000-01-01' AND e
      GROUP BY t.a ORDER BY n DESC, a LIMIT 1
      """;

  private final Semantics semantics;
  private final Redaction redaction;
  private final Bindings bindings;

  public SqlParser(Semantics semantics) {
    this(semantics, Redaction.DEFAULT);
  }

  /** A parser whose places hide secrets by a session's rules. */
  public SqlParser(Semantics semantics, Redaction redaction) {
    this(semantics, redaction, Bindings.NONE);
  }

  private SqlParser(Semantics semantics, Redaction redaction, Bindings bindings) {
    this.semantics = semantics;
    this.redaction = redaction;
    this.bindings = bindings;
  }

  /** A parser with other values for markers, and another way to compute IDENTIFIER. */
  public SqlParser with(Bindings other) {
    return new SqlParser(semantics, redaction, other);
  }

  /** A parser that puts these values into the tree in place of {@code :name} markers. */
  public SqlParser withParameters(Map<String, ? extends Expr> values) {
    return with(new Bindings(Map.copyOf(values), List.of(), bindings.constants()));
  }

  /** A parser that puts these values into the tree in place of {@code ?} markers, in order. */
  public SqlParser withParameters(List<? extends Expr> values) {
    return with(new Bindings(Map.of(), List.copyOf(values), bindings.constants()));
  }

  /** One statement or script, which may end in a semicolon. */
  public Statement statement(String sql) {
    Scanned text = scan(sql);
    TokenCursor words = new TokenCursor(text.tokens);
    return ScriptBoundaries.begins(words)
        ? new ScriptReader(words, text.source, text.parameters).script()
        : new StatementReader(text.expanded(), text.source, text.parameters).statement(false);
  }

  /** What follows RETURN in CREATE FUNCTION; a query is a {@link Expr.ScalarSubquery}. */
  public Expr functionBody(String sql) {
    Scanned text = scan(sql);
    return new FunctionReader(new TokenCursor(text.expanded()), text.source, text.parameters)
        .body();
  }

  /** One query, which may end in a semicolon. */
  public Relation query(String sql) {
    return (Relation) parse(sql, Goal.QUERY);
  }

  /** One expression, which may have an alias. */
  public Expr expression(String sql) {
    return (Expr) parse(sql, Goal.EXPRESSION);
  }

  /** A type, such as {@code array<decimal(9, 2)>}. */
  public DataType dataType(String sql) {
    return (DataType) parse(sql, Goal.TYPE);
  }

  /** A list of columns, such as {@code id INT NOT NULL, name STRING}. */
  public StructType tableSchema(String sql) {
    return (StructType) parse(sql, Goal.SCHEMA);
  }

  /** The parts of a name such as {@code db.`my table`}. */
  public List<String> multipartName(String sql) {
    return ((QualifiedName) parse(sql, Goal.NAME)).parts();
  }

  private Object parse(String sql, Goal goal) {
    Scanned text = scan(sql);
    return new ParseRun(text.expanded(), text.source, text.parameters).tree(goal);
  }

  private record Scanned(SourceText source, List<CommonToken> tokens, Parameters parameters) {
    List<CommonToken> expanded() {
      return IdentifierClauses.expand(tokens, source, parameters);
    }
  }

  private Scanned scan(String sql) {
    if (sql.length() > ParserLimits.LENGTH) {
      throw ParserLimits.tooLong();
    }
    SourceText source = new SourceText(sql, semantics, redaction);
    List<CommonToken> tokens = Scanner.scan(sql, source.doubleQuotesName());
    return new Scanned(source, tokens, new Parameters(source, tokens, bindings));
  }

  /**
   * The parts of a column's name as the DataFrame API takes it: any characters, parted by dots,
   * with backticks around a part that has a dot of its own.
   */
  public static List<String> columnName(String name) {
    return ColumnNames.split(name);
  }

  /** A {@link #columnName} as syntax, which is a star if it is or ends in {@code *}. */
  public static Expr columnOrStar(String name) {
    if (name.equals("*")) {
      return Expr.Star.ALL;
    }
    return name.endsWith(".*")
        ? new Expr.Star(columnName(name.substring(0, name.length() - 2)), List.of(), null)
        : new Expr.Name(columnName(name), null);
  }

  /**
   * Text that this parser reads, spelt so that every parser reads it alike: names in backticks, and
   * strings in single quotes with their escapes.
   */
  public String portable(String sql) {
    SourceText source = new SourceText(sql, semantics, redaction);
    StringBuilder text = new StringBuilder();
    int copied = 0;
    for (Token token : Scanner.scan(sql, source.doubleQuotesName())) {
      String spelt = token.getText();
      if (token.getType() == SqlGrammar.QUOTED && spelt.startsWith("\"")) {
        spelt = "`" + source.name(token).replace("`", "``") + "`";
      } else if (token.getType() == SqlGrammar.TEXT
          && (spelt.startsWith("\"") || source.keepsBackslashes())) {
        spelt = StringLiteral.of(source.string(token));
      }
      text.append(sql, copied, token.getStartIndex()).append(spelt);
      copied = token.getStopIndex() + 1;
    }
    return text.append(sql, copied, sql.length()).toString();
  }

  /** Whether quotes and backslashes mean to this parser what they do by default. */
  public boolean quotesAsUsual() {
    SourceText source = new SourceText("", semantics, redaction);
    return !source.doubleQuotesName() && !source.keepsBackslashes();
  }

  /**
   * The statements of a text, without their semicolons. A semicolon in quotes, in a comment or
   * between BEGIN and END ends nothing, and a piece that holds only comments is dropped.
   */
  public static List<String> splitScript(String script) {
    List<String> statements = new ArrayList<>();
    split(script, statements);
    return statements;
  }

  /** Adds the statements of a text, and says whether a semicolon ends the last. */
  private static boolean split(String script, List<String> statements) {
    TokenCursor words = new TokenCursor(Scanner.scan(script, false));
    boolean ended = false;
    while (!words.atEof()) {
      Token first = words.peek(0);
      if (!words.seesEnd(0)) {
        ScriptBoundaries.skipStatement(words);
        statements.add(
            script.substring(first.getStartIndex(), words.previous().getStopIndex() + 1));
      }
      ended = words.take(";");
    }
    return ended;
  }

  /** Whether the text ends with a semicolon that is outside quotes, comments and blocks. */
  public static boolean isComplete(String script) {
    return split(script, new ArrayList<>());
  }

  /** The number of {@code ?} markers outside quotes and comments. */
  public static int countParameters(String sql) {
    int count = 0;
    for (Token token : Scanner.scan(sql, false)) {
      count += token.getType() == SqlGrammar.QUESTION ? 1 : 0;
    }
    return count;
  }

  /** The places of the text's words, literals and symbols, without its comments. */
  public static List<Origin> tokens(String sql) {
    List<Origin> places = new ArrayList<>();
    for (Token token : Scanner.scan(sql, false)) {
      if (token.getType() != Token.EOF) {
        places.add(new Origin(sql, token.getStartIndex(), token.getStopIndex() + 1));
      }
    }
    return places;
  }

  /** The keywords, in upper case and in order. Each may also serve as a name. */
  public static List<String> keywords() {
    return Keywords.all();
  }

  /** Loads the parser and fills its caches for common forms; meant for a background thread. */
  public static void warmUp() {
    new SqlParser(Semantics.DEFAULT).statement(TYPICAL_QUERY);
  }
}
