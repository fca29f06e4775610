package dev.glint.session.statement;

import dev.glint.error.ParseErrors;
import dev.glint.error.VariableErrors;
import dev.glint.execution.expression.Literal;
import dev.glint.logical.DeepStack;
import dev.glint.parser.SqlParser;
import dev.glint.session.state.SessionState;
import dev.glint.syntax.Bindings;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Statement;
import dev.glint.types.Kind;
import java.util.List;

/**
 * The statement that an EXECUTE IMMEDIATE stands for. It sees the session's variables, and those of
 * a script only through USING.
 *
 * @param session that of the EXECUTE IMMEDIATE itself
 */
record ImmediateStatement(Statement statement, List<QualifiedName> into, SessionState session) {
  private static final int MAX_NESTING = 32;

  static ImmediateStatement of(Statement.ExecuteImmediate execute, SessionState session) {
    SessionState scope = session;
    Statement.ExecuteImmediate current = execute;
    for (int depth = 0; depth < MAX_NESTING; depth++) {
      Statement statement = parse(current, scope);
      if (!current.into().isEmpty() && !(statement instanceof Statement.Query)) {
        throw VariableErrors.intoWithoutQuery().at(current.text().origin());
      } else if (statement instanceof Statement.Script) {
        throw VariableErrors.scriptInExecute().at(current.text().origin());
      } else if (statement instanceof Statement.ExecuteImmediate inner) {
        current = inner;
        scope = scope.outsideScript();
      } else {
        return new ImmediateStatement(statement, current.into(), scope);
      }
    }
    throw ParseErrors.tooLarge("The nesting of EXECUTE IMMEDIATE", MAX_NESTING + " levels");
  }

  private static Statement parse(Statement.ExecuteImmediate execute, SessionState session) {
    VariableStatements variables = new VariableStatements(session);
    Literal text = variables.argument(execute.text());
    if (Kind.of(text.type()) != Kind.STRING) {
      throw VariableErrors.statementNotText(text.type().sql()).at(execute.text().origin());
    } else if (text.value() == null) {
      throw VariableErrors.statementNull().at(execute.text().origin());
    }
    Bindings values = variables.bindings(execute.using());
    SqlParser parser =
        session
            .parser()
            .with(session.outsideScript().bindings(values.named(), values.positional()));
    String sql = session.settings().substitute((String) text.value());
    return DeepStack.call(false, () -> parser.statement(sql));
  }

  /** Whether it gives the rows of a query. */
  boolean isQuery() {
    return into.isEmpty() && statement instanceof Statement.Query;
  }

  StatementResult run() {
    if (into.isEmpty()) {
      return Statements.execute(session.outsideScript(), statement);
    }
    VariableStatements variables = new VariableStatements(session);
    variables.assign(
        variables.targets(into), Statements.execute(session.outsideScript(), statement).query());
    return StatementResult.changed(0);
  }
}
