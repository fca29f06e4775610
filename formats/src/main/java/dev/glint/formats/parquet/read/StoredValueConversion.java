package dev.glint.formats.parquet.read;

import dev.glint.execution.vector.FlatVector;

/** Turns values as they are stored into values of a SQL type. */
@FunctionalInterface
interface StoredValueConversion {
  /** For values that are stored as their vector holds them, and so are decoded straight into it. */
  StoredValueConversion NONE =
      new StoredValueConversion() {
        @Override
        public void apply(FlatVector stored, FlatVector into) {
          into.appendAll(stored);
        }
      };

  /** Appends every value of a vector of the {@link StoredTypes#physical} type, none NULL. */
  void apply(FlatVector stored, FlatVector into);
}
