package dev.glint.types;

import java.util.concurrent.atomic.LongAdder;

/**
 * The present time, for text whose value depends on it, such as {@code DATE 'today'} or a timestamp
 * without a date. Planning makes constants of such text, so a plan may be used again only if the
 * clock was not read while it was made.
 */
public final class TextClock {
  private static final LongAdder READINGS = new LongAdder();

  private TextClock() {}

  public static long nowMicros() {
    READINGS.increment();
    return System.currentTimeMillis() * Micros.MILLISECOND;
  }

  /** How often any thread has read it. */
  public static long readings() {
    return READINGS.sum();
  }
}
