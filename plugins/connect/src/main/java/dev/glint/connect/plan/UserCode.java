package dev.glint.connect.plan;

import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import org.apache.spark.connect.proto.CommonInlineUserDefinedFunction;
import org.apache.spark.connect.proto.CommonInlineUserDefinedTableFunction;
import org.apache.spark.connect.proto.SubqueryExpression;

/** Translates the messages that carry a client's own code. */
public interface UserCode {
  /** A call of a function. */
  Expr call(CommonInlineUserDefinedFunction function, PlanTranslation translation);

  /** A DataFrame as the argument of a table function. */
  Expr tableArgument(SubqueryExpression argument, PlanTranslation translation);

  /** A map over partitions or groups, a cogroup, or a call of a table function. */
  Relation relation(org.apache.spark.connect.proto.Relation message, PlanTranslation translation);

  /** Gives a function a name for SQL. */
  void register(CommonInlineUserDefinedFunction function, PlanTranslation translation);

  /** Gives a table function a name for SQL. */
  void register(CommonInlineUserDefinedTableFunction function, PlanTranslation translation);
}
