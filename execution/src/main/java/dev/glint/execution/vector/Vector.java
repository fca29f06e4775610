package dev.glint.execution.vector;

import dev.glint.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/**
 * One column of a batch. The getters work on every encoding and suit per-value code; a kernel takes
 * {@link #flat} and loops over addresses. No getter checks its row or type, and what lies under a
 * NULL is arbitrary (but empty, for strings and lists). Only a vector's maker may change it.
 */
public abstract sealed class Vector permits FlatVector, ConstantVector, DictionaryVector {
  final DataType type;
  int size;

  Vector(DataType type) {
    this.type = type;
  }

  public final DataType type() {
    return type;
  }

  public final int size() {
    return size;
  }

  /** False only if no row is NULL. */
  public abstract boolean mayHaveNulls();

  /** The vector that holds the values: row {@code r} is at {@code base()[index(r)]}. */
  public abstract FlatVector base();

  /** Where a row's value lies in {@link #base}. */
  public abstract int index(int row);

  /** The same rows, one after another; valid as long as this vector is. */
  public abstract FlatVector flat();

  /** {@link #flat}, for a type of fixed width. */
  public final FixedVector fixed() {
    return (FixedVector) flat();
  }

  public boolean isNull(int row) {
    return base().isNull(index(row));
  }

  public boolean getBoolean(int row) {
    return base().getBoolean(index(row));
  }

  public byte getByte(int row) {
    return base().getByte(index(row));
  }

  public short getShort(int row) {
    return base().getShort(index(row));
  }

  public int getInt(int row) {
    return base().getInt(index(row));
  }

  public long getLong(int row) {
    return base().getLong(index(row));
  }

  public float getFloat(int row) {
    return base().getFloat(index(row));
  }

  public double getDouble(int row) {
    return base().getDouble(index(row));
  }

  /** Points {@code into} at a string's or binary value's bytes, and returns it. */
  public Slice getSlice(int row, Slice into) {
    return base().getSlice(index(row), into);
  }

  public String getString(int row) {
    return base().getString(index(row));
  }

  /** The value boxed as {@link Kind} describes, or null. */
  public @Nullable Object get(int row) {
    return base().get(index(row));
  }
}
