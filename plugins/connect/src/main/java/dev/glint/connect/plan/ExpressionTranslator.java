package dev.glint.connect.plan;

import dev.glint.error.GeneralErrors;
import dev.glint.parser.SqlParser;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.Metadata;
import dev.glint.syntax.CallModifiers;
import dev.glint.syntax.Expr;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Relation;
import dev.glint.syntax.WindowDefinition;
import java.util.List;
import org.apache.spark.connect.proto.Expression;
import org.apache.spark.connect.proto.Expression.Window.WindowFrame;
import org.apache.spark.connect.proto.SubqueryExpression;

/** An expression's message as syntax. */
record ExpressionTranslator(PlanTranslation translation) {
  Expr translate(Expression message) {
    return switch (message.getExprTypeCase()) {
      case LITERAL -> new LiteralMessages(translation).read(message.getLiteral());
      case UNRESOLVED_ATTRIBUTE -> attribute(message.getUnresolvedAttribute());
      case UNRESOLVED_STAR -> star(message.getUnresolvedStar());
      case UNRESOLVED_REGEX -> regex(message.getUnresolvedRegex());
      case UNRESOLVED_FUNCTION -> {
        Expression.UnresolvedFunction call = message.getUnresolvedFunction();
        List<Expr> arguments = translation.expressions(call.getArgumentsList());
        yield call.getIsUserDefinedFunction()
            ? named(call.getFunctionName(), arguments, call.getIsDistinct())
            : ClientFunctions.call(call.getFunctionName(), arguments, call.getIsDistinct());
      }
      case CALL_FUNCTION ->
          named(
              message.getCallFunction().getFunctionName(),
              translation.expressions(message.getCallFunction().getArgumentsList()),
              false);
      case EXPRESSION_STRING -> {
        translation.readsNames();
        String text =
            translation
                .state()
                .settings()
                .substitute(message.getExpressionString().getExpression());
        yield translation.state().parser().expression(text);
      }
      case ALIAS -> alias(message.getAlias());
      case CAST -> cast(message.getCast());
      case SORT_ORDER -> translation.sortKey(message.getSortOrder());
      case LAMBDA_FUNCTION ->
          new Expr.Lambda(
              message.getLambdaFunction().getArgumentsList().stream()
                  .map(variable -> String.join(".", variable.getNamePartsList()))
                  .toList(),
              translate(message.getLambdaFunction().getFunction()),
              null);
      case UNRESOLVED_NAMED_LAMBDA_VARIABLE ->
          Expr.Name.of(
              String.join(".", message.getUnresolvedNamedLambdaVariable().getNamePartsList()));
      case WINDOW -> window(message.getWindow());
      case UNRESOLVED_EXTRACT_VALUE ->
          new Expr.Subscript(
              translate(message.getUnresolvedExtractValue().getChild()),
              translate(message.getUnresolvedExtractValue().getExtraction()),
              null);
      case UPDATE_FIELDS -> updateFields(message.getUpdateFields());
      case NAMED_ARGUMENT_EXPRESSION ->
          new Expr.NamedArgument(
              message.getNamedArgumentExpression().getKey(),
              translate(message.getNamedArgumentExpression().getValue()),
              null);
      case DIRECT_SHUFFLE_PARTITION_ID ->
          Expr.Call.of(
              Relation.Repartition.PARTITION_ID,
              translate(message.getDirectShufflePartitionId().getChild()));
      case SUBQUERY_EXPRESSION -> subquery(message.getSubqueryExpression());
      case COMMON_INLINE_USER_DEFINED_FUNCTION ->
          translation.userCode().call(message.getCommonInlineUserDefinedFunction(), translation);
      default -> throw Unsupported.kind("expression", message.getExprTypeCase());
    };
  }

  private Expr attribute(Expression.UnresolvedAttribute attribute) {
    List<String> parts = SqlParser.columnName(attribute.getUnparsedIdentifier());
    return attribute.hasPlanId()
        ? new Expr.PlanColumn(
            translation.planId(attribute.getPlanId()), new Expr.PlanColumn.Named(parts))
        : new Expr.Name(parts, null);
  }

  private Expr star(Expression.UnresolvedStar star) {
    if (star.hasUnparsedTarget()) {
      return SqlParser.columnOrStar(star.getUnparsedTarget());
    }
    return star.hasPlanId()
        ? new Expr.PlanColumn(translation.planId(star.getPlanId()), new Expr.PlanColumn.All())
        : Expr.Star.ALL;
  }

  /** Only a name in backticks is a pattern. */
  private Expr regex(Expression.UnresolvedRegex regex) {
    String text = regex.getColName();
    int start = text.indexOf('`');
    boolean quoted =
        start >= 0
            && text.length() > start + 2
            && text.endsWith("`")
            && (start == 0 || text.charAt(start - 1) == '.');
    if (!quoted) {
      Expression.UnresolvedAttribute.Builder name =
          Expression.UnresolvedAttribute.newBuilder().setUnparsedIdentifier(text);
      return attribute((regex.hasPlanId() ? name.setPlanId(regex.getPlanId()) : name).build());
    }
    String pattern = text.substring(start + 1, text.length() - 1);
    return new Expr.ColumnPattern(
        start == 0 ? List.of() : SqlParser.columnName(text.substring(0, start - 1)), pattern);
  }

  /** A call by a name that may be qualified. */
  private Expr named(String name, List<Expr> arguments, boolean distinct) {
    translation.readsNames();
    QualifiedName parts = new QualifiedName(translation.state().parser().multipartName(name), null);
    return new Expr.Call(
        parts.last(),
        arguments,
        new CallModifiers(
            parts.qualifier(), distinct, null, CallModifiers.Nulls.UNSTATED, List.of()),
        null);
  }

  Expr alias(Expression.Alias alias) {
    Expr value = translate(alias.getExpr());
    if (alias.getNameCount() != 1) {
      return new Expr.MultiAlias(value, alias.getNameList(), null);
    }
    return new Expr.Alias(
        unaliased(value),
        alias.getName(0),
        alias.getMetadata().isEmpty() ? null : Metadata.fromJson(alias.getMetadata()));
  }

  private static Expr unaliased(Expr value) {
    return value instanceof Expr.Alias alias ? alias.value() : value;
  }

  private Expr cast(Expression.Cast cast) {
    Expr value = translate(cast.getExpr());
    DataType type =
        cast.hasType()
            ? translation.type(cast.getType())
            : translation.state().parser().dataType(cast.getTypeStr());
    boolean ansi = translation.state().semantics().ansi();
    if (cast.getEvalMode()
        == (ansi
            ? Expression.Cast.EvalMode.EVAL_MODE_LEGACY
            : Expression.Cast.EvalMode.EVAL_MODE_ANSI)) {
      throw GeneralErrors.unsupported("a cast whose mode differs from spark.sql.ansi.enabled");
    }
    return new Expr.Cast(
        value, type, cast.getEvalMode() == Expression.Cast.EvalMode.EVAL_MODE_TRY, null);
  }

  private Expr window(Expression.Window window) {
    WindowFrame frame = window.getFrameSpec();
    return new Expr.Over(
        translate(window.getWindowFunction()),
        new WindowDefinition(
            translation.expressions(window.getPartitionSpecList()),
            window.getOrderSpecList().stream().map(translation::sortKey).toList(),
            window.hasFrameSpec()
                ? new WindowDefinition.Frame(
                    frame.getFrameType() == WindowFrame.FrameType.FRAME_TYPE_ROW,
                    bound(frame.getLower(), WindowDefinition.Bound.UNBOUNDED_PRECEDING),
                    bound(frame.getUpper(), WindowDefinition.Bound.UNBOUNDED_FOLLOWING))
                : null),
        null);
  }

  /** A bound before the current row follows it by a negative distance. */
  private WindowDefinition.Bound bound(
      WindowFrame.FrameBoundary bound, WindowDefinition.Bound unbounded) {
    return switch (bound.getBoundaryCase()) {
      case CURRENT_ROW -> WindowDefinition.Bound.CURRENT_ROW;
      case UNBOUNDED -> unbounded;
      case VALUE ->
          new WindowDefinition.Bound(WindowDefinition.Side.FOLLOWING, translate(bound.getValue()));
      default -> throw Unsupported.kind("bound of a frame", bound.getBoundaryCase());
    };
  }

  private Expr updateFields(Expression.UpdateFields update) {
    Expr struct = translate(update.getStructExpression());
    List<String> path = SqlParser.columnName(update.getFieldName());
    return update.hasValueExpression()
        ? new Expr.WithField(struct, path, translate(update.getValueExpression()))
        : new Expr.DropField(struct, path);
  }

  private Expr subquery(SubqueryExpression subquery) {
    return switch (subquery.getSubqueryType()) {
      case SUBQUERY_TYPE_SCALAR ->
          new Expr.ScalarSubquery(translation.reference(subquery.getPlanId()), null);
      case SUBQUERY_TYPE_EXISTS ->
          new Expr.Exists(translation.reference(subquery.getPlanId()), null);
      case SUBQUERY_TYPE_IN ->
          new Expr.InSubquery(
              translation.expressions(subquery.getInSubqueryValuesList()),
              translation.reference(subquery.getPlanId()),
              null);
      case SUBQUERY_TYPE_TABLE_ARG -> translation.userCode().tableArgument(subquery, translation);
      default -> throw Unsupported.kind("subquery", subquery.getSubqueryType());
    };
  }
}
