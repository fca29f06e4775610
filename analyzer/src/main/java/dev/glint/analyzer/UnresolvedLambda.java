package dev.glint.analyzer;

import static java.util.Objects.requireNonNull;

import dev.glint.error.NameErrors;
import dev.glint.execution.expression.Lambda;
import dev.glint.execution.expression.LambdaVariable;
import dev.glint.functions.declare.Argument;
import dev.glint.sql.types.DataType;
import dev.glint.syntax.Expr;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A lambda argument, whose body is resolved once its function has typed the parameters. */
final class UnresolvedLambda {
  private static final AtomicInteger NEXT_ID = new AtomicInteger();

  private final Expr.Lambda lambda;
  private final ExpressionResolver resolver;

  private @Nullable Term body;

  UnresolvedLambda(Expr.Lambda lambda, ExpressionResolver resolver) {
    this.lambda = lambda;
    this.resolver = resolver;

    Set<String> seen = new HashSet<>();
    for (String name : lambda.parameters()) {
      if (!seen.add(resolver.environment().key(name))) {
        throw NameErrors.duplicateLambdaParameter(name).at(lambda.origin());
      }
    }
  }

  /** A parameter that equals no other. */
  static LambdaVariable variable(String name, DataType type, boolean nullable) {
    return new LambdaVariable(NEXT_ID.incrementAndGet() & Integer.MAX_VALUE, name, type, nullable);
  }

  Argument argument() {
    return new Argument.OpenLambda(lambda.parameters().size(), this::close);
  }

  String text() {
    return "lambdafunction("
        + requireNonNull(body).text()
        + ", namedlambdavariable()".repeat(lambda.parameters().size())
        + ")";
  }

  private Lambda close(List<DataType> types) {
    List<LambdaVariable> parameters = new ArrayList<>();
    for (int i = 0; i < types.size(); i++) {
      parameters.add(variable(lambda.parameters().get(i), types.get(i), true));
    }
    body = resolver.binding(parameters).resolve(lambda.body());
    return new Lambda(parameters, body.expression());
  }
}
