package dev.glint.analyzer;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;

/** An immutable list whose edited copies share all but one chunk of their elements with it. */
final class ChunkedList<T> extends AbstractList<T> implements RandomAccess {
  private static final int CHUNK = 32;

  private final Object[][] chunks;
  private final int size;

  private ChunkedList(Object[][] chunks, int size) {
    this.chunks = chunks;
    this.size = size;
  }

  static <T> ChunkedList<T> of(List<T> elements) {
    if (elements instanceof ChunkedList<T> chunked) {
      return chunked;
    }
    int size = elements.size();
    Object[][] chunks = new Object[(size + CHUNK - 1) / CHUNK][];
    Arrays.setAll(
        chunks, i -> elements.subList(i * CHUNK, Math.min(size, (i + 1) * CHUNK)).toArray());
    return new ChunkedList<>(chunks, size);
  }

  /** A copy with an element at {@code index}, which may be one past the last. */
  ChunkedList<T> with(int index, T element) {
    Objects.checkIndex(index, size + 1);
    int chunk = index / CHUNK;
    Object[][] copy = Arrays.copyOf(chunks, Math.max(chunks.length, chunk + 1));
    copy[chunk] = chunk < chunks.length ? Arrays.copyOf(chunks[chunk], CHUNK) : new Object[CHUNK];
    copy[chunk][index % CHUNK] = element;
    return new ChunkedList<>(copy, Math.max(size, index + 1));
  }

  @Override
  @SuppressWarnings("unchecked")
  public T get(int index) {
    Objects.checkIndex(index, size);
    return (T) chunks[index / CHUNK][index % CHUNK];
  }

  @Override
  public int size() {
    return size;
  }
}
