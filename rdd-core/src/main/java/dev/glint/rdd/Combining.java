package dev.glint.rdd;

import dev.glint.core.keyed.Combiner;
import dev.glint.rdd.function.Function;
import dev.glint.rdd.function.Function2;
import org.jspecify.annotations.Nullable;

/** The three functions of {@code combineByKey}, in the form that the engine calls. */
@SuppressWarnings({"unchecked", "NullAway"}) // The engine hands back what it was given, nulls too.
record Combining<V, C>(
    String operation, Function<V, C> first, Function2<C, V, C> more, Function2<C, C, C> both)
    implements Combiner {
  @Override
  public Object create(@Nullable Object value) throws Exception {
    return first.call((V) value);
  }

  @Override
  public Object add(@Nullable Object result, @Nullable Object value) throws Exception {
    return more.call((C) result, (V) value);
  }

  @Override
  public Object merge(@Nullable Object result, @Nullable Object other) throws Exception {
    return both.call((C) result, (C) other);
  }
}
