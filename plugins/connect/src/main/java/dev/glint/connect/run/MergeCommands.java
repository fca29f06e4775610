package dev.glint.connect.run;

import dev.glint.connect.plan.PlanTranslation;
import dev.glint.connect.plan.Unsupported;
import dev.glint.error.ConnectErrors;
import dev.glint.syntax.Expr;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.RowChange;
import dev.glint.syntax.Statement;
import java.util.List;
import org.apache.spark.connect.proto.Expression;
import org.apache.spark.connect.proto.MergeAction;
import org.apache.spark.connect.proto.MergeIntoTableCommand;

/** {@code DataFrame.mergeInto} as a statement. */
record MergeCommands(PlanTranslation translation) {
  void run(MergeIntoTableCommand merge) {
    QualifiedName table =
        new QualifiedName(
            translation.state().parser().multipartName(merge.getTargetTableName()), null);
    RowChange.Partner source =
        new RowChange.Partner(
            translation.relation(merge.getSourceTablePlan()),
            translation.expression(merge.getMergeCondition()));
    RowChange change =
        new RowChange(
            table,
            null,
            source,
            clauses(merge.getMatchActionsList()),
            clauses(merge.getNotMatchedActionsList()),
            clauses(merge.getNotMatchedBySourceActionsList()),
            merge.getWithSchemaEvolution(),
            null);
    translation.session().session().execute(new Statement.ChangeRows(change));
  }

  private List<RowChange.Clause> clauses(List<Expression> actions) {
    return actions.stream().map(action -> clause(action.getMergeAction())).toList();
  }

  private RowChange.Clause clause(MergeAction action) {
    return new RowChange.Clause(
        action.hasCondition() ? translation.expression(action.getCondition()) : null,
        switch (action.getActionType()) {
          case ACTION_TYPE_DELETE -> RowChange.Action.DELETE;
          case ACTION_TYPE_INSERT, ACTION_TYPE_UPDATE -> RowChange.Action.ASSIGN;
          case ACTION_TYPE_INSERT_STAR, ACTION_TYPE_UPDATE_STAR -> RowChange.Action.ASSIGN_ALL;
          default -> throw Unsupported.kind("action of a merge", action.getActionType());
        },
        action.getAssignmentsList().stream().map(this::assignment).toList());
  }

  private RowChange.Assignment assignment(MergeAction.Assignment assignment) {
    if (translation.expression(assignment.getKey()) instanceof Expr.Name target) {
      return new RowChange.Assignment(target, translation.expression(assignment.getValue()));
    }
    throw ConnectErrors.invalidRequest("A merge can assign only to a column or a field.");
  }
}
