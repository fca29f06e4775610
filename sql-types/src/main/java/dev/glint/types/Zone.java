package dev.glint.types;

import dev.glint.error.DateTimeErrors;
import java.io.Serializable;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A time zone that converts between instants and wall-clock times, both in microseconds, without
 * allocating. Immutable, and shared by all threads.
 */
public final class Zone implements Serializable {
  private static final long serialVersionUID = 1;
  private static final Map<ZoneId, Zone> KNOWN = new ConcurrentHashMap<>();
  private static final long TABLE_START = -3_786_825_600L; // 1850
  private static final long TABLE_END = 4_102_444_800L; // 2100
  private static final int BUCKET_BITS = 23;

  public static final Zone UTC = of(ZoneOffset.UTC);

  private final ZoneId id;
  private final transient ZoneRules rules;

  /** Period {@code i} has {@code offsets[i]}, and lasts until the second {@code ends[i]}. */
  private final transient long[] ends;

  private final transient int[] offsets;

  /** The period in force at the start of each span of about three months. */
  private final transient short[] buckets;

  private Zone(ZoneId id) {
    this.id = id;
    this.rules = id.getRules();
    Instant start = Instant.ofEpochSecond(TABLE_START);
    List<ZoneOffsetTransition> changes = new ArrayList<>();
    for (ZoneOffsetTransition next = rules.nextTransition(start);
        next != null && next.toEpochSecond() < TABLE_END;
        next = rules.nextTransition(next.getInstant())) {
      changes.add(next);
    }
    ends = new long[changes.size() + 1];
    offsets = new int[changes.size() + 1];
    offsets[0] = rules.getOffset(start).getTotalSeconds();
    for (int i = 0; i < changes.size(); i++) {
      ends[i] = changes.get(i).toEpochSecond();
      offsets[i + 1] = changes.get(i).getOffsetAfter().getTotalSeconds();
    }
    ends[changes.size()] = Long.MAX_VALUE;
    buckets =
        new short[rules.isFixedOffset() ? 0 : (int) ((TABLE_END - TABLE_START) >> BUCKET_BITS) + 1];
    short period = 0;
    for (int i = 0; i < buckets.length; i++) {
      while (ends[period] <= TABLE_START + ((long) i << BUCKET_BITS)) {
        period++;
      }
      buckets[i] = period;
    }
  }

  public static Zone of(ZoneId id) {
    return KNOWN.computeIfAbsent(id, Zone::new);
  }

  /** The zone of a region, abbreviation or offset; an error if there is none. */
  public static Zone named(String name) {
    Zone zone = find(name);
    if (zone == null) {
      throw DateTimeErrors.invalidZone(name);
    }
    return zone;
  }

  /** As {@link #named}, but null for an unknown name. */
  public static @Nullable Zone find(String name) {
    String padded = name;
    if (name.indexOf(':') >= 0) {
      padded =
          name.replaceFirst("([+-])(\\d):", "$10$2:").replaceFirst("([+-]\\d\\d):(\\d)$", "$1:0$2");
    }
    try {
      return of(ZoneId.of(padded, ZoneId.SHORT_IDS));
    } catch (DateTimeException unknown) {
      return null;
    }
  }

  public ZoneId id() {
    return id;
  }

  /** The seconds by which the wall clock is ahead of UTC at an instant. */
  public int offsetSeconds(long instant) {
    if (buckets.length == 0) {
      return offsets[0];
    }
    long second = Math.floorDiv(instant, Micros.SECOND);
    if (second < TABLE_START || second >= TABLE_END) {
      return rules.getOffset(Instant.ofEpochSecond(second)).getTotalSeconds();
    }
    int period = buckets[(int) ((second - TABLE_START) >> BUCKET_BITS)];
    while (ends[period] <= second) {
      period++;
    }
    return offsets[period];
  }

  /**
   * The offset that turns a wall-clock second into an instant. In a gap or an overlap it is the one
   * in force before the change, so a skipped time moves later and a repeated one is the earlier.
   */
  int offsetOfWallClock(long second) {
    if (buckets.length == 0) {
      return offsets[0];
    }
    long dayBefore = second - 86_400;
    if (dayBefore < TABLE_START || second >= TABLE_END - 86_400) {
      LocalDateTime time = LocalDateTime.ofEpochSecond(second, 0, ZoneOffset.UTC);
      return rules.getOffset(time).getTotalSeconds();
    }
    int period = buckets[(int) ((dayBefore - TABLE_START) >> BUCKET_BITS)];
    while (period + 1 < offsets.length
        && ends[period] + Math.max(offsets[period], offsets[period + 1]) <= second) {
      period++;
    }
    return offsets[period];
  }

  public long toWallClock(long instant) {
    return shift(instant, offsetSeconds(instant));
  }

  public long toInstant(long wallClock) {
    return shift(wallClock, -offsetOfWallClock(Math.floorDiv(wallClock, Micros.SECOND)));
  }

  /** As {@link #toInstant(long)}, but a repeated time keeps the offset that {@code near} has. */
  public long toInstant(long wallClock, long near) {
    int preferred = offsetSeconds(near);
    long instant = shift(wallClock, -preferred);
    return offsetSeconds(instant) == preferred ? instant : toInstant(wallClock);
  }

  /** The day on which an instant falls. */
  public int toDate(long instant) {
    return (int)
        Math.floorDiv(Math.floorDiv(instant, Micros.SECOND) + offsetSeconds(instant), 86_400);
  }

  /** The first instant of a day. */
  public long startOfDay(int days) {
    long second = days * 86_400L;
    second -= offsetOfWallClock(second);
    if (Math.abs(second) > Long.MAX_VALUE / Micros.SECOND) {
      throw DateTimeErrors.overflow("make a timestamp of " + DateTimeText.formatDate(days));
    }
    return second * Micros.SECOND;
  }

  private long shift(long micros, int seconds) {
    long offset = seconds * Micros.SECOND;
    long sum = micros + offset;
    if (((micros ^ sum) & (offset ^ sum)) < 0) {
      throw DateTimeErrors.overflow("convert a timestamp to or from the zone " + id);
    }
    return sum;
  }

  private Object readResolve() {
    return of(id);
  }

  @Override
  public String toString() {
    return id.getId();
  }
}
