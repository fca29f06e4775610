package dev.glint.sql;

import dev.glint.syntax.Expr;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Turns a Java function of columns into a SQL lambda, by applying it to the lambda's parameters.
 */
final class ColumnLambdas {
  /** Every parameter gets a name of its own, so that none hides a column or an outer lambda's. */
  private static final AtomicLong NEXT = new AtomicLong();

  private ColumnLambdas() {}

  static Column of(Function<Column, Column> body) {
    return lambda(1, parameters -> body.apply(parameters.get(0)));
  }

  static Column of(BiFunction<Column, Column, Column> body) {
    return lambda(2, parameters -> body.apply(parameters.get(0), parameters.get(1)));
  }

  static Column of(functions.TernaryFunction body) {
    return lambda(
        3, parameters -> body.apply(parameters.get(0), parameters.get(1), parameters.get(2)));
  }

  private static Column lambda(int arity, Function<List<Column>, Column> body) {
    List<String> names =
        Stream.generate(() -> "__x" + NEXT.getAndIncrement()).limit(arity).toList();
    return new Column(
        new Expr.Lambda(names, body.apply(names.stream().map(Column::new).toList()).expr, null));
  }
}
