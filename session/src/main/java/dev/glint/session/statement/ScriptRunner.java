package dev.glint.session.statement;

import static java.util.Objects.requireNonNull;

import dev.glint.core.task.Cancellation;
import dev.glint.error.ScriptErrors;
import dev.glint.error.SessionErrors;
import dev.glint.error.SqlError;
import dev.glint.execution.expression.Literal;
import dev.glint.logical.DeepStack;
import dev.glint.session.run.QueryFailures;
import dev.glint.session.run.Schemas;
import dev.glint.session.state.SessionState;
import dev.glint.session.state.SqlVariable;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Deferred;
import dev.glint.syntax.Expr;
import dev.glint.syntax.ScriptStep;
import dev.glint.syntax.Statement;
import dev.glint.types.Kind;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs a script. Each query runs when it is reached, and the rows of the last are the script's. */
final class ScriptRunner {
  /**
   * Why the statements after this one are skipped.
   *
   * @param target the label that LEAVE or ITERATE names, or the block that a handler ends
   */
  private record Exit(Object target, boolean iterates) {}

  /**
   * An error that has been offered to the handlers, on its way out past those that must not see it.
   */
  private static final class Unhandled extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unhandled(SqlError error) {
      super(null, error, false, false);
    }
  }

  private @Nullable KeptRows result;

  private ScriptRunner() {}

  static StatementResult run(Statement.Script script, SessionState session) {
    ScriptRunner runner = new ScriptRunner();
    try {
      runner.guarded(script.body(), new ScriptFrame(session));
    } catch (RuntimeException e) {
      runner.keep(null);
      throw e instanceof Unhandled ? (SqlError) requireNonNull(e.getCause()) : e;
    }
    if (runner.result == null) {
      return StatementResult.changed(0);
    }
    runner.result.rows().freeWhenUnreachable();
    return new StatementResult(runner.result.query(), StatementResult.ROWS);
  }

  private void keep(@Nullable KeptRows rows) {
    if (result != null) {
      result.rows().free();
    }
    result = rows;
  }

  private @Nullable Exit steps(List<ScriptStep> steps, ScriptFrame frame) {
    for (ScriptStep step : steps) {
      Exit exit = guarded(step, frame);
      if (exit != null) {
        return exit;
      }
    }
    return null;
  }

  /**
   * Runs a statement, and the handler of its error. No handler can keep a cancelled script going.
   */
  private @Nullable Exit guarded(ScriptStep step, ScriptFrame frame) {
    Cancellation.checkCaller();
    if (frame.session().shared().context().isStopped()) {
      throw SessionErrors.stopped();
    }
    try {
      return step(step, frame);
    } catch (RuntimeException failure) {
      if (!(QueryFailures.explain(failure) instanceof SqlError error)) {
        throw failure;
      }
      ScriptFrame.Caught caught = error.sqlState().equals("HY008") ? null : frame.handlerOf(error);
      if (caught != null) {
        Exit exit = guarded(caught.handler().action(), caught.block().forAction());
        return exit == null && caught.handler().exits() ? new Exit(caught.block(), false) : exit;
      } else if (error.sqlState().startsWith("02")) {
        return null;
      }
      throw new Unhandled(error);
    }
  }

  private @Nullable Exit step(ScriptStep step, ScriptFrame frame) {
    if (step instanceof ScriptStep.Run run) {
      statement(tree(run.statement(), frame), frame.session());
      return null;
    } else if (step instanceof ScriptStep.Choice choice) {
      return choice(choice, frame);
    } else if (step instanceof ScriptStep.Block block) {
      try (ScriptFrame inner = frame.inner(block.label(), block.handlers())) {
        Exit exit = steps(block.steps(), inner);
        return exit != null && exit.target().equals(inner) ? null : past(block.label(), exit);
      }
    } else if (step instanceof ScriptStep.Loop loop) {
      return loop(loop, frame);
    } else if (step instanceof ScriptStep.ForEach each) {
      return forEach(each, frame);
    } else if (step instanceof ScriptStep.Jump jump) {
      return new Exit(jump.label(), jump.iterates());
    }
    cursor(step, frame);
    return null;
  }

  private void statement(Statement statement, SessionState session) {
    ImmediateStatement immediate =
        statement instanceof Statement.ExecuteImmediate execute
            ? ImmediateStatement.of(execute, session)
            : null;
    StatementResult outcome =
        immediate != null ? immediate.run() : Statements.execute(session, statement);
    if (immediate != null ? immediate.isQuery() : statement instanceof Statement.Query) {
      keep(KeptRows.of(outcome.query(), session));
    }
  }

  private @Nullable Exit choice(ScriptStep.Choice choice, ScriptFrame frame) {
    Literal operand =
        choice.operand() == null
            ? null
            : new VariableStatements(frame.session()).valueOf(tree(choice.operand(), frame));
    for (ScriptStep.Alternative branch : choice.branches()) {
      Expr test = tree(branch.test(), frame);
      if (holds(
          operand == null
              ? test
              : new Expr.Call(
                  "=",
                  List.of(new Expr.Literal(operand.type(), operand.value()), test),
                  test.origin()),
          frame)) {
        return steps(branch.steps(), frame);
      }
    }
    return steps(choice.otherwise(), frame);
  }

  private @Nullable Exit loop(ScriptStep.Loop loop, ScriptFrame frame) {
    while (loop.before() == null || holds(tree(loop.before(), frame), frame)) {
      Exit exit = steps(loop.steps(), frame);
      if (ends(loop.label(), exit)) {
        return past(loop.label(), exit);
      } else if (loop.after() != null && holds(tree(loop.after(), frame), frame)) {
        break;
      }
    }
    return null;
  }

  private @Nullable Exit forEach(ScriptStep.ForEach each, ScriptFrame frame) {
    try (ScriptCursor cursor = new ScriptCursor(tree(each.query(), frame), frame.session())) {
      Schemas.checkDistinctNames(cursor.schema(), false);
      for (List<Literal> row = cursor.next(); row != null; row = cursor.next()) {
        ScriptFrame inner = frame.inner(each.row(), List.of());
        for (int i = 0; i < row.size(); i++) {
          inner
              .session()
              .variables()
              .declare(
                  cursor.schema().apply(i).name(),
                  row.get(i).type(),
                  Expr.Literal.NULL,
                  row.get(i));
        }
        Exit exit = steps(each.steps(), inner);
        if (ends(each.label(), exit)) {
          return past(each.label(), exit);
        }
      }
    }
    return null;
  }

  private static boolean ends(@Nullable String loop, @Nullable Exit exit) {
    return exit != null && !(exit.iterates() && exit.target().equals(loop));
  }

  /** What is left of an exit once a labelled statement has ended. */
  private static @Nullable Exit past(@Nullable String label, @Nullable Exit exit) {
    return exit == null || exit.target().equals(label) ? null : exit;
  }

  private static void cursor(ScriptStep step, ScriptFrame frame) {
    VariableStatements variables = new VariableStatements(frame.session());
    if (step instanceof ScriptStep.DeclareCursor declare) {
      frame.declareCursor(declare.name(), declare.query());
    } else if (step instanceof ScriptStep.OpenCursor open) {
      frame.openCursor(open.name(), variables.bindings(tree(open.using(), frame)));
    } else if (step instanceof ScriptStep.FetchCursor fetch) {
      ScriptCursor cursor = frame.cursor(fetch.name());
      List<SqlVariable> targets = variables.targets(fetch.into());
      List<Literal> row = cursor.next();
      if (row == null) {
        throw ScriptErrors.noMoreRows(fetch.name().last());
      }
      boolean asStruct =
          targets.size() == 1
              && row.size() > 1
              && targets.get(0).type() instanceof StructType struct
              && struct.size() == row.size();
      variables.assign(
          targets,
          asStruct
              ? List.of(new Literal(row.stream().map(Literal::value).toList(), cursor.schema()))
              : row);
    } else {
      frame.closeCursor(((ScriptStep.CloseCursor) step).name());
    }
  }

  private static boolean holds(Expr condition, ScriptFrame frame) {
    Literal value = new VariableStatements(frame.session()).valueOf(condition);
    if (Kind.of(value.type()) != Kind.BOOLEAN) {
      throw ScriptErrors.notBoolean(value.type().sql()).at(condition.origin());
    }
    return Boolean.TRUE.equals(value.value());
  }

  private static <T> T tree(Deferred<T> part, ScriptFrame frame) {
    return DeepStack.call(false, () -> part.tree(frame.session().bindings(Map.of(), List.of())));
  }
}
