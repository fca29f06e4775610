package dev.glint.rdd;

import dev.glint.algorithms.Murmur3;
import dev.glint.core.keyed.ScalaValues;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Three values, any of which may be null. It prints and hashes as Scala's tuple does. */
public final class Tuple3<T1, T2, T3> implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int HASH_SEED = ScalaValues.seed("Tuple3");

  public final T1 _1;
  public final T2 _2;
  public final T3 _3;

  public Tuple3(T1 first, T2 second, T3 third) {
    _1 = first;
    _2 = second;
    _3 = third;
  }

  public static <T1, T2, T3> Tuple3<T1, T2, T3> apply(T1 first, T2 second, T3 third) {
    return new Tuple3<>(first, second, third);
  }

  public T1 _1() {
    return _1;
  }

  public T2 _2() {
    return _2;
  }

  public T3 _3() {
    return _3;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Tuple3<?, ?, ?> that
        && ScalaValues.equal(_1, that._1)
        && ScalaValues.equal(_2, that._2)
        && ScalaValues.equal(_3, that._3);
  }

  @Override
  public int hashCode() {
    int hash = ScalaValues.add(HASH_SEED, _1);
    hash = ScalaValues.add(hash, _2);
    hash = ScalaValues.add(hash, _3);
    return Murmur3.finish(hash, 3);
  }

  @Override
  public String toString() {
    return "(" + _1 + "," + _2 + "," + _3 + ")";
  }
}
