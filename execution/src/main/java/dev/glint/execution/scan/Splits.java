package dev.glint.execution.scan;

import dev.glint.execution.memory.Arena;
import java.io.Serializable;
import java.util.List;

/** The parts of a scan, in row order, and the way to read them. */
public record Splits<S extends Split>(List<S> list, ReaderFactory<S> readers) {
  /** Makes the reader of one task. */
  @FunctionalInterface
  public interface ReaderFactory<S extends Split> extends Serializable {
    SplitReader<S> create(Arena arena);

    /** Whether a split's rows come in the same order each time that it is read. */
    default boolean keepsOrder() {
      return true;
    }

    /** False if its readers answer from metadata, so that no bytes should be fetched ahead. */
    default boolean readsRows() {
      return true;
    }
  }
}
