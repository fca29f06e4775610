package dev.glint.sql;

import dev.glint.sql.expressions.Aggregator;
import dev.glint.syntax.Expr;
import java.util.List;

/**
 * A column whose values are read as a Java class, so that selecting it gives a typed Dataset. Make
 * one with {@link Column#as(Encoder)} or {@link Aggregator#toColumn}.
 *
 * @param <T> the objects of the Dataset that it can be selected from
 * @param <U> the class of its values
 */
public final class TypedColumn<T, U> extends Column {
  private final Encoder<U> encoder;

  TypedColumn(Expr expr, Encoder<U> encoder) {
    super(expr);
    this.encoder = encoder;
  }

  /** The same as {@link Aggregator#toColumn}. */
  public static <T, U> TypedColumn<T, U> of(Aggregator<T, ?, U> aggregator) {
    JavaFunction function =
        JavaFunction.of(aggregator.name(), new AggregatorBody<>(aggregator, null, null));
    return new TypedColumn<>(
        new Expr.UserCall(function, List.of(), false), aggregator.outputEncoder());
  }

  /** How the values are read. */
  public Encoder<U> encoder() {
    return encoder;
  }

  /** This column under another name, still typed. */
  @Override
  public TypedColumn<T, U> name(String alias) {
    return new TypedColumn<>(super.name(alias).expr, encoder);
  }
}
