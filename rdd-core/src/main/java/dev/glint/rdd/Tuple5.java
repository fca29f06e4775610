package dev.glint.rdd;

import dev.glint.algorithms.Murmur3;
import dev.glint.core.keyed.ScalaValues;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Five values, any of which may be null. It prints and hashes as Scala's tuple does. */
public final class Tuple5<T1, T2, T3, T4, T5> implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int HASH_SEED = ScalaValues.seed("Tuple5");

  public final T1 _1;
  public final T2 _2;
  public final T3 _3;
  public final T4 _4;
  public final T5 _5;

  public Tuple5(T1 first, T2 second, T3 third, T4 fourth, T5 fifth) {
    _1 = first;
    _2 = second;
    _3 = third;
    _4 = fourth;
    _5 = fifth;
  }

  public static <T1, T2, T3, T4, T5> Tuple5<T1, T2, T3, T4, T5> apply(
      T1 first, T2 second, T3 third, T4 fourth, T5 fifth) {
    return new Tuple5<>(first, second, third, fourth, fifth);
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

  public T4 _4() {
    return _4;
  }

  public T5 _5() {
    return _5;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Tuple5<?, ?, ?, ?, ?> that
        && ScalaValues.equal(_1, that._1)
        && ScalaValues.equal(_2, that._2)
        && ScalaValues.equal(_3, that._3)
        && ScalaValues.equal(_4, that._4)
        && ScalaValues.equal(_5, that._5);
  }

  @Override
  public int hashCode() {
    int hash = ScalaValues.add(HASH_SEED, _1);
    hash = ScalaValues.add(hash, _2);
    hash = ScalaValues.add(hash, _3);
    hash = ScalaValues.add(hash, _4);
    hash = ScalaValues.add(hash, _5);
    return Murmur3.finish(hash, 5);
  }

  @Override
  public String toString() {
    return "(" + _1 + "," + _2 + "," + _3 + "," + _4 + "," + _5 + ")";
  }
}
