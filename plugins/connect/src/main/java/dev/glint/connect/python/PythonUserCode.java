package dev.glint.connect.python;

import dev.glint.connect.plan.PlanTranslation;
import dev.glint.connect.plan.Unsupported;
import dev.glint.connect.plan.UserCode;
import dev.glint.error.GeneralErrors;
import dev.glint.sql.types.DataType;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import java.util.List;
import java.util.Locale;
import org.apache.spark.connect.proto.CoGroupMap;
import org.apache.spark.connect.proto.CommonInlineUserDefinedFunction;
import org.apache.spark.connect.proto.CommonInlineUserDefinedTableFunction;
import org.apache.spark.connect.proto.Expression;
import org.apache.spark.connect.proto.GroupMap;
import org.apache.spark.connect.proto.MapPartitions;
import org.apache.spark.connect.proto.PythonUDF;
import org.apache.spark.connect.proto.PythonUDTF;
import org.apache.spark.connect.proto.SubqueryExpression;

/** Translates the messages that carry Python functions. */
public final class PythonUserCode implements UserCode {
  @Override
  public Expr call(CommonInlineUserDefinedFunction function, PlanTranslation translation) {
    return new Expr.UserCall(
        function(function, translation),
        translation.expressions(function.getArgumentsList()),
        function.getIsDistinct());
  }

  @Override
  public Expr tableArgument(SubqueryExpression argument, PlanTranslation translation) {
    Relation table = translation.reference(argument.getPlanId());
    SubqueryExpression.TableArgOptions options = argument.getTableArgOptions();
    return new Expr.TableArgument(
        table,
        translation.expressions(options.getPartitionSpecList()),
        options.getWithSinglePartition(),
        options.getOrderSpecList().stream().map(translation::sortKey).toList(),
        null);
  }

  @Override
  public Relation relation(
      org.apache.spark.connect.proto.Relation message, PlanTranslation translation) {
    return switch (message.getRelTypeCase()) {
      case MAP_PARTITIONS -> mapPartitions(message.getMapPartitions(), translation);
      case GROUP_MAP -> mapGroups(message.getGroupMap(), translation);
      case CO_GROUP_MAP -> mapCogroups(message.getCoGroupMap(), translation);
      case COMMON_INLINE_USER_DEFINED_TABLE_FUNCTION -> {
        CommonInlineUserDefinedTableFunction call =
            message.getCommonInlineUserDefinedTableFunction();
        yield new Relation.UserTableCall(
            tableFunction(call, translation), translation.expressions(call.getArgumentsList()));
      }
      default -> throw Unsupported.kind("relation", message.getRelTypeCase());
    };
  }

  @Override
  public void register(CommonInlineUserDefinedFunction function, PlanTranslation translation) {
    String key = function.getFunctionName().toLowerCase(Locale.ROOT);
    translation.state().functions().put(key, function(function, translation).declaration());
  }

  @Override
  public void register(CommonInlineUserDefinedTableFunction function, PlanTranslation translation) {
    String key = function.getFunctionName().toLowerCase(Locale.ROOT);
    translation.state().tableFunctions().put(key, tableFunction(function, translation));
  }

  private static Relation mapPartitions(MapPartitions map, PlanTranslation translation) {
    // A barrier map runs as any other. One whose tasks want to meet fails, as it gets no
    // BarrierTaskContext.
    return PythonMap.ofPartitions(
        workers(translation),
        code(map.getFunc()),
        type(map.getFunc(), translation),
        translation.relation(map.getInput()));
  }

  private static Relation mapGroups(GroupMap map, PlanTranslation translation) {
    PythonMap.Grouped input =
        grouped(
            map.getInput(),
            map.getGroupingExpressionsList(),
            map.getSortingExpressionsList(),
            translation);
    return PythonMap.ofGroups(
        workers(translation), code(map.getFunc()), type(map.getFunc(), translation), input);
  }

  private static Relation mapCogroups(CoGroupMap map, PlanTranslation translation) {
    return PythonMap.ofCogroups(
        workers(translation),
        code(map.getFunc()),
        type(map.getFunc(), translation),
        grouped(
            map.getInput(),
            map.getInputGroupingExpressionsList(),
            map.getInputSortingExpressionsList(),
            translation),
        grouped(
            map.getOther(),
            map.getOtherGroupingExpressionsList(),
            map.getOtherSortingExpressionsList(),
            translation));
  }

  private static PythonMap.Grouped grouped(
      org.apache.spark.connect.proto.Relation input,
      List<Expression> keys,
      List<Expression> order,
      PlanTranslation translation) {
    if (!order.isEmpty()) {
      throw GeneralErrors.unsupported("an order within the groups of a Python function");
    }
    return new PythonMap.Grouped(translation.relation(input), translation.expressions(keys));
  }

  private static PythonFunction function(
      CommonInlineUserDefinedFunction function, PlanTranslation translation) {
    return PythonFunction.of(workers(translation), code(function), type(function, translation));
  }

  private static PythonTableFunction tableFunction(
      CommonInlineUserDefinedTableFunction function, PlanTranslation translation) {
    PythonUDTF python = function.getPythonUdtf();
    var code =
        new PythonCode(
            function.getFunctionName(),
            python.getEvalType(),
            python.getCommand().toByteArray(),
            python.getPythonVer(),
            function.getDeterministic());
    return new PythonTableFunction(
        workers(translation),
        code,
        python.hasReturnType() ? translation.type(python.getReturnType()) : null);
  }

  private static PythonCode code(CommonInlineUserDefinedFunction function) {
    if (!function.hasPythonUdf()) {
      throw GeneralErrors.unsupported("a function that a client has written in Scala or Java");
    }
    PythonUDF python = function.getPythonUdf();
    return new PythonCode(
        function.getFunctionName(),
        python.getEvalType(),
        python.getCommand().toByteArray(),
        python.getPythonVer(),
        function.getDeterministic());
  }

  private static DataType type(
      CommonInlineUserDefinedFunction function, PlanTranslation translation) {
    return translation.type(function.getPythonUdf().getOutputType());
  }

  private static SessionWorkers workers(PlanTranslation translation) {
    return new SessionWorkers(translation.session().serverSideId());
  }
}
