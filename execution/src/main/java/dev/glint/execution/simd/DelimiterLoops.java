package dev.glint.execution.simd;

/** Finds where the fields of delimited text may end. */
public interface DelimiterLoops {
  /**
   * Sets a bit of {@code marks}, least significant first, for each byte that is the separator, the
   * line end, or a control character up to CR; it clears the others.
   *
   * @param words the length of the text, in units of eight bytes
   */
  void mark(byte[] text, int words, byte separator, byte lineEnd, byte[] marks);
}
