package dev.glint.parser;

import dev.glint.error.ParseErrors;
import dev.glint.error.ScriptErrors;
import dev.glint.parser.grammar.SqlGrammar;
import dev.glint.sql.types.DataType;
import dev.glint.syntax.Expr;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Relation;
import dev.glint.syntax.SessionStatement;
import dev.glint.syntax.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.CommonToken;

/**
 * Reads one statement: those about variables and the definitions of tables by their words, and the
 * others through the grammar.
 */
final class StatementReader extends WordReader {
  private final List<CommonToken> tokens;

  /** The tokens have no IDENTIFIER clauses left. */
  StatementReader(List<CommonToken> tokens, SourceText source, Parameters parameters) {
    super(new TokenCursor(tokens), source, parameters);
    this.tokens = tokens;
  }

  /** {@code inScript} says that SET is about variables, and not settings. */
  Statement statement(boolean inScript) {
    boolean explained = words.take("EXPLAIN");
    Statement.Explain.Mode mode =
        explained
                && words.sees(0, "ANALYZE", "EXTENDED", "FORMATTED", "COST", "CODEGEN")
                && !(words.sees(0, "ANALYZE")
                    && words.sees(1, "TABLE", "TABLES")
                    && words.seesLater("COMPUTE", "STATISTICS"))
            ? Statement.Explain.Mode.valueOf(words.next().getText().toUpperCase(Locale.ROOT))
            : Statement.Explain.Mode.SIMPLE;
    Statement statement;
    if (words.take("DECLARE")) {
      statement = declare();
    } else if (words.take("EXECUTE", "IMMEDIATE")) {
      statement = execute();
    } else if (words.sees(0, "SET")
        && words.sees(1, "VAR", "VARIABLE")
        && (words.seesName(2) || words.sees(2, "("))) {
      words.moveTo(words.position() + 2);
      statement = set();
    } else if (inScript && words.take("SET")) {
      statement = set();
    } else if (words.sees(0, "DROP")
        && words.sees(1, "TEMP", "TEMPORARY")
        && words.sees(2, "VAR", "VARIABLE")) {
      words.moveTo(words.position() + 3);
      boolean ifExists = words.take("IF", "EXISTS");
      statement = new SessionStatement.DropVariable(qualifiedName(), ifExists);
    } else if (beginsCall()) {
      statement = new CallReader(words, source, parameters).statement();
    } else if (beginsFunction()) {
      statement = new FunctionReader(words, source, parameters).create();
    } else if (words.sees(0, "OPEN", "FETCH", "CLOSE") && words.seesName(1)) {
      throw ScriptErrors.cursorOutsideScript().at(source.origin(words.peek(0)));
    } else {
      statement =
          words.sees(0, "SELECT", "WITH", "FROM", "(")
              ? null
              : new DdlReader(words, source, parameters).statement();
      if (statement == null) {
        return (Statement) run(tokens).tree(ParseRun.Goal.STATEMENT);
      }
    }
    expectEof();
    return explained ? new Statement.Explain(mode, statement) : statement;
  }

  private boolean beginsCall() {
    return words.sees(0, "CALL", "OPTIMIZE", "VACUUM", "RESTORE")
        || (words.sees(0, "DESC", "DESCRIBE")
            && words.sees(1, "HISTORY", "DETAIL")
            && !words.sees(2, "PARTITION", "AS")
            && (words.seesName(2) || words.peek(2).getType() == SqlGrammar.TEXT));
  }

  private boolean beginsFunction() {
    int next = words.sees(1, "OR") ? 3 : 1;
    return words.sees(0, "CREATE")
        && words.sees(words.sees(next, "TEMP", "TEMPORARY") ? next + 1 : next, "FUNCTION");
  }

  private Statement declare() {
    boolean replace = words.take("OR", "REPLACE");
    // In DECLARE var INT and DECLARE var DEFAULT 1, the word is the name.
    if (words.sees(0, "VAR", "VARIABLE")
        && words.seesName(1)
        && !words.sees(1, "DEFAULT")
        && !words.seesEnd(2)
        && !words.sees(2, "(", "<")) {
      words.next();
    }
    List<QualifiedName> names = qualifiedNames();
    if (words.sees(0, "CURSOR", "ASENSITIVE", "INSENSITIVE")) {
      throw ScriptErrors.cursorOutsideScript().at(source.origin(words.peek(0)));
    }
    List<CommonToken> written = words.upTo("DEFAULT", "=", ">=");
    if (words.sees(0, ">=")) {
      // The scanner has joined the end of ARRAY<INT>= to its equals sign.
      int end = words.peek(0).getStartIndex();
      written.add(written.size() - 1, Scanner.token(SqlGrammar.GREATER, ">", end, end + 1));
    }
    DataType type = written.size() == 1 ? null : (DataType) run(written).tree(ParseRun.Goal.TYPE);
    Expr initial = null;
    if (!words.seesEnd(0)) {
      words.next();
      initial = run(words.upTo()).value();
    } else if (type == null) {
      throw here(
          ParseErrors.invalidSyntax(
              "VARIABLE_TYPE_OR_DEFAULT_REQUIRED", "A variable needs a type or a default."));
    }
    return new SessionStatement.DeclareVariables(names, replace, type, initial);
  }

  private Statement set() {
    if (words.take("(")) {
      List<QualifiedName> names = qualifiedNames();
      expect(")", "=");
      return new SessionStatement.SetVariables(
          names, (Relation) run(words.upTo()).tree(ParseRun.Goal.QUERY));
    }
    List<QualifiedName> names = new ArrayList<>();
    List<Expr> values = new ArrayList<>();
    do {
      names.add(qualifiedName());
      expect("=");
      values.add(run(listItem()).value());
    } while (words.take(","));
    // As in Spark, a later value sees what an earlier one has computed, unless that is a plain
    // name.
    for (int i = 0; i < values.size() - 1; i++) {
      if (!(values.get(i) instanceof Expr.Name)) {
        values.set(i, new Expr.Alias(values.get(i), names.get(i).last()));
      }
    }
    return new SessionStatement.SetVariables(
        names, new Relation.Select(new Relation.OneRow(), values));
  }

  private Statement execute() {
    Expr text = run(words.upTo("INTO", "USING")).value();
    List<QualifiedName> into = words.take("INTO") ? qualifiedNames() : List.of();
    return new Statement.ExecuteImmediate(text, into, using());
  }

  /** The values of a USING clause, if one follows. */
  List<Expr> using() {
    List<Expr> values = new ArrayList<>();
    if (words.take("USING")) {
      int start = words.position();
      boolean enclosed =
          words.sees(0, "(") && !words.sees(1, "SELECT", "WITH", "VALUES", "FROM", "TABLE");
      if (enclosed) {
        words.skipParentheses();
        enclosed = words.seesEnd(0);
        words.moveTo(enclosed ? start + 1 : start);
      }
      do {
        values.add((Expr) run(listItem()).tree(ParseRun.Goal.EXPRESSION));
      } while (words.take(","));
      if (enclosed) {
        expect(")");
      }
    }
    expectEof();
    return values;
  }

  /** The tokens up to a comma that is not inside a type, as that of {@code x::MAP<INT, INT>} is. */
  private List<CommonToken> listItem() {
    int start = words.position();
    for (words.skipTo(",", ")", "::"); words.take("::"); words.skipTo(",", ")", "::")) {
      words.skipTypeName();
    }
    return words.since(start);
  }
}
