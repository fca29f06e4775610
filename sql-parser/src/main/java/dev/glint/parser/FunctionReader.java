package dev.glint.parser;

import dev.glint.error.ParseErrors;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.ColumnDefinition;
import dev.glint.syntax.DdlStatement;
import dev.glint.syntax.Expr;
import dev.glint.syntax.FunctionDefinition;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Relation;
import dev.glint.syntax.Statement;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Reads CREATE FUNCTION, and the body of a function. */
final class FunctionReader extends WordReader {
  private static final String[] CLAUSES = {
    "RETURN",
    "RETURNS",
    "LANGUAGE",
    "SPECIFIC",
    "NOT",
    "DETERMINISTIC",
    "COMMENT",
    "CONTAINS",
    "READS",
    "NO",
    "CALLED",
    "SQL"
  };

  private @Nullable String comment;
  private @Nullable Boolean deterministic;
  private @Nullable Boolean readsData;

  FunctionReader(TokenCursor words, SourceText source, Parameters parameters) {
    super(words, source, parameters);
  }

  Statement create() {
    expect("CREATE");
    boolean replace = words.take("OR", "REPLACE");
    boolean temporary = words.take("TEMPORARY") || words.take("TEMP");
    expect("FUNCTION");
    boolean ifNotExists = words.take("IF", "NOT", "EXISTS");
    if (ifNotExists && (replace || temporary)) {
      throw here(
          ParseErrors.invalidSyntax(
              replace
                  ? "CREATE_ROUTINE_WITH_IF_NOT_EXISTS_AND_REPLACE"
                  : "CREATE_TEMP_FUNC_WITH_IF_NOT_EXISTS",
              "IF NOT EXISTS excludes OR REPLACE and TEMPORARY."));
    }
    QualifiedName name = qualifiedName();
    if (words.take("AS")) {
      throw here(ParseErrors.unsupported("CREATE FUNCTION with a class; register it with udf()"));
    }
    return new DdlStatement.CreateFunction(
        name,
        replace
            ? Statement.IfExists.REPLACE
            : ifNotExists ? Statement.IfExists.IGNORE : Statement.IfExists.FAIL,
        temporary,
        definition());
  }

  private FunctionDefinition definition() {
    List<ColumnDefinition> declared = words.take("(", ")") ? List.of() : columns();
    boolean givesTable = words.take("RETURNS", "TABLE");
    DataType type = null;
    if (givesTable && words.sees(0, "(")) {
      type = resultColumns();
    } else if (!givesTable && !words.sees(1, "NULL") && words.take("RETURNS")) {
      int start = words.position();
      words.skipTypeName();
      words.skipTo(CLAUSES);
      type = (DataType) run(words.since(start)).tree(ParseRun.Goal.TYPE);
    }
    Set<String> seen = new HashSet<>();
    while (!words.take("RETURN")) {
      String clause = characteristic();
      if (!seen.add(clause)) {
        throw here(ParseErrors.duplicateClause(clause));
      }
    }
    Token first = words.peek(0);

    body();

    return new FunctionDefinition(
        declared,
        givesTable,
        type,
        parameters.storedText(source.origin(first, words.previous())),
        comment,
        deterministic,
        readsData);
  }

  /** An expression, or a query as a {@link Expr.ScalarSubquery}. */
  Expr body() {
    Token first = words.peek(0);
    int start = words.position();
    boolean isQuery = words.sees(0, "SELECT", "WITH", "VALUES", "FROM", "TABLE");
    if (words.sees(0, "(")) {
      words.skipParentheses();
      isQuery = words.sees(0, "UNION", "EXCEPT", "MINUS", "INTERSECT", "ORDER", "LIMIT", "|>");
      words.moveTo(start);
    }
    ParseRun run = run(words.upTo());
    return isQuery
        ? new Expr.ScalarSubquery(
            (Relation) run.tree(ParseRun.Goal.QUERY), source.origin(first, words.previous()))
        : run.value();
  }

  /** Reads one clause before RETURN, and gives its name. */
  private String characteristic() {
    if (words.take("COMMENT")) {
      comment = string();
      return "COMMENT";
    } else if (words.sees(0, "NOT", "DETERMINISTIC")) {
      deterministic = !words.take("NOT");
      expect("DETERMINISTIC");
      return "DETERMINISTIC";
    } else if (words.take("CONTAINS", "SQL") || words.take("READS", "SQL", "DATA")) {
      readsData = words.previous().getText().equalsIgnoreCase("DATA");
      return "The access to data";
    } else if (words.take("LANGUAGE")) {
      if (!name().equalsIgnoreCase("SQL")) {
        throw here(ParseErrors.unsupported("CREATE FUNCTION in a language other than SQL"));
      }
      return "LANGUAGE";
    } else if (words.take("CALLED", "ON", "NULL", "INPUT")) {
      return "CALLED ON NULL INPUT";
    } else if (words.sees(0, "RETURNS", "SPECIFIC", "NO", "SQL")) {
      words.next();
      throw here(ParseErrors.unsupported("this clause of CREATE FUNCTION"));
    }
    throw unexpected("expected RETURN");
  }

  private StructType resultColumns() {
    StructType result = new StructType();
    for (ColumnDefinition column : columns()) {
      if (column.defaultSql() != null) {
        throw source.syntaxError(words.previous(), "a column of the result has no DEFAULT");
      }
      result = result.add(column.field());
    }
    return result;
  }

  private List<ColumnDefinition> columns() {
    if (!words.sees(0, "(")) {
      throw unexpected("expected '('");
    }
    int start = words.position();
    words.skipParentheses();
    return run(words.since(start)).columns();
  }
}
