package dev.glint.execution.expression;

import dev.glint.error.Redaction;
import dev.glint.sql.types.DataType;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A scalar function applied to arguments. */
public record Call(ScalarFunction function, List<Expression> arguments) implements Expression {
  @Override
  public DataType type() {
    return function.type();
  }

  @Override
  public boolean nullable() {
    return switch (function.nulls()) {
      case STRICT -> Expression.anyNullable(arguments);
      case NEVER -> false;
      case STRICT_OR_INVALID, CUSTOM -> true;
    };
  }

  @Override
  public List<Expression> children() {
    return arguments;
  }

  @Override
  public Expression withChildren(List<Expression> children) {
    return new Call(function, children);
  }

  @Override
  public boolean deterministic() {
    return function.deterministic() && Expression.allDeterministic(arguments);
  }

  @Override
  public boolean callsUserCode() {
    return function.userCode() || Expression.anyCallsUserCode(arguments);
  }

  @Override
  public boolean canFail() {
    return function.canFail() || Expression.anyCanFail(arguments);
  }

  @Override
  public boolean foldable() {
    return function.deterministic() && !function.userCode() && Expression.allFoldable(arguments);
  }

  @Override
  public Evaluator bind(ExpressionBinder binder) {
    Evaluator evaluator =
        ResultLimits.around(function.implementation().bind(this, binder), function);
    CallSite site = function.site();
    return site == null ? evaluator : site.around(evaluator);
  }

  @Override
  public String toString() {
    String name = function.name();
    if (arguments.size() == 2 && !Character.isLetter(name.charAt(0))) {
      return "(" + Expression.join(arguments, " " + name + " ") + ")";
    }
    return name
        + "("
        + IntStream.range(0, arguments.size())
            .mapToObj(
                i ->
                    Redaction.hidesArgument(name, i)
                        ? Redaction.HIDDEN
                        : arguments.get(i).toString())
            .collect(Collectors.joining(", "))
        + (name.endsWith("cast") ? " AS " + type().simpleString() : "")
        + ")";
  }
}
