package dev.glint.connect.python;

import dev.glint.connect.plan.PlanTranslation;
import dev.glint.connect.plan.Unsupported;
import dev.glint.connect.plan.UserCode;
import dev.glint.error.GeneralErrors;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import org.apache.spark.connect.proto.CommonInlineUserDefinedFunction;
import org.apache.spark.connect.proto.CommonInlineUserDefinedTableFunction;
import org.apache.spark.connect.proto.SubqueryExpression;

/** The Python functions of one server. */
public final class PythonUserCode implements UserCode, AutoCloseable {
  @Override
  public Expr call(CommonInlineUserDefinedFunction function, PlanTranslation translation) {
    throw GeneralErrors.unsupported("functions that a client defines");
  }

  @Override
  public Expr tableArgument(SubqueryExpression argument, PlanTranslation translation) {
    throw GeneralErrors.unsupported("a table as an argument");
  }

  @Override
  public Relation relation(
      org.apache.spark.connect.proto.Relation message, PlanTranslation translation) {
    throw Unsupported.kind("relation", message.getRelTypeCase());
  }

  @Override
  public void register(CommonInlineUserDefinedFunction function, PlanTranslation translation) {
    throw GeneralErrors.unsupported("functions that a client defines");
  }

  @Override
  public void register(CommonInlineUserDefinedTableFunction function, PlanTranslation translation) {
    throw GeneralErrors.unsupported("table functions that a client defines");
  }

  @Override
  public void close() {}
}
