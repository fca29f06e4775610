package dev.glint.functions.string;

import dev.glint.core.task.Cancellation;

/** A string that checks for cancellation as it is read, since a matcher may backtrack for years. */
final class CancellableText implements CharSequence {
  private static final int READS_PER_CHECK = 1 << 14;

  private final String text;
  private int reads;

  CancellableText(String text) {
    this.text = text;
  }

  @Override
  public char charAt(int index) {
    if ((++reads & READS_PER_CHECK - 1) == 0) {
      Cancellation.checkCaller();
    }
    return text.charAt(index);
  }

  @Override
  public int length() {
    return text.length();
  }

  @Override
  public CharSequence subSequence(int start, int end) {
    return text.substring(start, end);
  }

  @Override
  public String toString() {
    return text;
  }
}
