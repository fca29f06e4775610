package dev.glint.session.statement;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.error.GeneralErrors;
import dev.glint.logical.DeepStack;
import dev.glint.session.run.Execution;
import dev.glint.session.state.SessionState;
import dev.glint.sql.types.DataTypes;
import dev.glint.syntax.Statement;
import java.util.List;
import java.util.stream.Collectors;

/** EXPLAIN. Only EXPLAIN ANALYZE runs anything. */
public final class ExplainStatements {
  private ExplainStatements() {}

  static CommandResult listing() {
    return new CommandResult().with("plan", DataTypes.StringType, true);
  }

  static String explain(SessionState session, Statement.Explain explain) {
    Statement statement =
        explain.statement() instanceof Statement.ExecuteImmediate execute
            ? ImmediateStatement.of(execute, session).statement()
            : explain.statement();
    if (statement instanceof Statement.Query query) {
      return explain(session, session.analyze(query.relation()), explain.mode());
    } else if (explain.mode() == Statement.Explain.Mode.ANALYZE) {
      throw GeneralErrors.unsupported("EXPLAIN ANALYZE of a statement that is not a query");
    }
    List<InsertStatements.Target> targets = Statements.command(session, statement).targets();
    if (targets.isEmpty()) {
      return section("Command", statement.getClass().getSimpleName());
    }
    return targets.stream()
        .map(target -> explain(session, target.query(), explain.mode()))
        .collect(Collectors.joining("\n"));
  }

  /** The physical plan; in the longer modes also the logical plans and the RDD lineage. */
  public static String explain(
      SessionState session, ResolvedQuery query, Statement.Explain.Mode mode) {
    try (Execution execution = session.execution(query)) {
      return session.redaction().text(plans(execution, query, mode));
    }
  }

  private static String plans(
      Execution execution, ResolvedQuery query, Statement.Explain.Mode mode) {
    return switch (mode) {
      case SIMPLE, FORMATTED -> section("Physical Plan", execution.physicalPlan());
      case ANALYZE ->
          section("Physical Plan", execution.profile())
              + "\n"
              + section("Critical Path", execution.work().text());
      case EXTENDED, COST, CODEGEN ->
          String.join(
              "\n",
              section("Analyzed Logical Plan", DeepStack.call(false, query.plan()::treeString)),
              section("Optimized Logical Plan", execution.optimizedPlan()),
              section("Physical Plan", execution.physicalPlan()),
              section("RDD Lineage", execution.lineage()));
    };
  }

  private static String section(String title, String text) {
    return "== " + title + " ==\n" + text.stripTrailing() + "\n";
  }
}
