package dev.glint.sql.expressions;

import dev.glint.sql.Encoder;
import dev.glint.sql.TypedColumn;
import java.io.Serializable;

/**
 * An aggregate function written in Java. Use it on a typed Dataset through {@link #toColumn}, or on
 * any columns and in SQL through {@code functions.udaf}. Tasks share one instance, so keep all
 * state in the buffer.
 *
 * @param <I> the objects that it aggregates
 * @param <B> the running state of one group
 * @param <O> the result
 */
public abstract class Aggregator<I, B, O> implements Serializable {
  private static final long serialVersionUID = 1;

  /** A new state that has seen nothing. Merging it with any other must give that other. */
  public abstract B zero();

  /** Adds one object to a state. It may change {@code buffer} and return it. */
  public abstract B reduce(B buffer, I value);

  /** Joins the states of two parts of a group. It may change {@code left} and return it. */
  public abstract B merge(B left, B right);

  /** The result for a state, which it must leave as it is. */
  public abstract O finish(B buffer);

  /** How a state is stored while it crosses a shuffle. */
  public abstract Encoder<B> bufferEncoder();

  /** How the result is stored. */
  public abstract Encoder<O> outputEncoder();

  /** The name that result columns show; that of the class, unless overridden. */
  public String name() {
    return getClass().getSimpleName();
  }

  /** This aggregate over the objects of whichever Dataset selects it. */
  public TypedColumn<I, O> toColumn() {
    return TypedColumn.of(this);
  }
}
