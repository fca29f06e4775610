package dev.glint.types;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The quick way to parse by a pattern of punctuation, numbers, short English names and a final
 * offset, such as {@code d MMM yyyy h:mm a}. What it cannot handle is left to the general
 * formatter.
 */
final class DigitPattern {
  private static final long INVALID = DateTimeText.INVALID;
  private static final String MONTHS = "janfebmaraprmayjunjulaugsepoctnovdec";
  private static final char LITERAL = 0;

  /** A run of one letter and its length, or a {@link #LITERAL} and its character. */
  private record Step(char letter, int count) {
    boolean isNumber() {
      return "ydHhmsS".indexOf(letter) >= 0 || (letter == 'M' && count < 3);
    }
  }

  private final Step[] steps;

  /** The least and the most digits of each step; 0 unless it is a number. */
  private final int[] fewest;

  private final int[] most;

  private DigitPattern(List<Step> steps) {
    this.steps = steps.toArray(new Step[0]);
    this.fewest = new int[steps.size()];
    this.most = new int[steps.size()];
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      if (step.isNumber()) {
        fewest[i] = step.letter == 'S' && standsAlone(steps, i) ? 1 : step.count;
        most[i] = step.letter == 'S' ? step.count : Math.max(step.count, 2);
      }
    }
  }

  /** {@code english} says whether months and the halves of a day have their English names. */
  static @Nullable DigitPattern of(String pattern, boolean english) {
    List<Step> steps = split(pattern);
    if (steps == null) {
      return null;
    }
    String seen = "";
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      boolean twoDigits = step.count == 2 || (step.count == 1 && standsAlone(steps, i));
      boolean known =
          switch (step.letter) {
            case LITERAL -> step.count < 128 && !Character.isDigit(step.count);
            case 'y' -> step.count == 4;
            case 'M' -> twoDigits || (step.count == 3 && english);
            case 'd', 'H', 'h', 'm', 's' -> twoDigits;
            case 'S' -> step.count <= 6;
            case 'a' -> step.count == 1 && english;
            case 'X', 'Z' -> step.count <= 3 && i == steps.size() - 1;
            default -> false;
          };
      if (!known || (step.letter != LITERAL && seen.indexOf(step.letter) >= 0)) {
        return null;
      }
      seen += step.letter;
    }
    boolean halves = seen.contains("a");
    return halves == seen.contains("h") && !(halves && seen.contains("H"))
        ? new DigitPattern(steps)
        : null;
  }

  private static @Nullable List<Step> split(String pattern) {
    if (pattern.contains("''") || pattern.indexOf(LITERAL) >= 0) {
      return null;
    }
    List<Step> steps = new ArrayList<>();
    boolean quoted = false;
    for (int at = 0, end; at < pattern.length(); at = end) {
      char next = pattern.charAt(at);
      end = at + 1;
      if (next == '\'') {
        quoted = !quoted;
      } else if (quoted || " -/:.,_".indexOf(next) >= 0) {
        steps.add(new Step(LITERAL, next));
      } else {
        while (end < pattern.length() && pattern.charAt(end) == next) {
          end++;
        }
        steps.add(new Step(next, end - at));
      }
    }
    return steps;
  }

  /** Only a number with no other beside it may vary in width. */
  private static boolean standsAlone(List<Step> steps, int i) {
    return (i == 0 || !steps.get(i - 1).isNumber())
        && (i == steps.size() - 1 || !steps.get(i + 1).isNumber());
  }

  /**
   * The instant, or without a zone the wall-clock time; {@link DateTimeText#INVALID} if only the
   * general formatter can tell. An offset in the text overrides the zone.
   */
  long parse(byte[] bytes, int from, int to, @Nullable Zone zone) {
    int year = 1970;
    int month = 1;
    int day = 1;
    long time = 0;
    long offset = INVALID;
    int at = from;
    for (int i = 0; i < steps.length; i++) {
      Step step = steps[i];
      if (step.letter == LITERAL) {
        if (at == to || bytes[at++] != step.count) {
          return INVALID;
        }
        continue;
      }
      int start = at;
      int value = 0;
      for (int end = Math.min(to, at + most[i]); at < end && NumberText.isDigit(bytes[at]); at++) {
        value = value * 10 + bytes[at] - '0';
      }
      boolean valid = at - start >= fewest[i];
      switch (step.letter) {
        case 'y' -> year = value;
        case 'M' -> {
          month = most[i] > 0 ? value : 1 + name(MONTHS, 3, bytes, at, to);
          at += most[i] > 0 ? 0 : 3;
        }
        case 'd' -> day = value;
        case 'H' -> {
          valid &= value < 24;
          time += value * Micros.HOUR;
        }
        case 'h' -> {
          valid &= value >= 1 && value <= 12;
          time += value % 12 * Micros.HOUR;
        }
        case 'm', 's' -> {
          valid &= value < 60;
          time += value * (step.letter == 'm' ? Micros.MINUTE : Micros.SECOND);
        }
        case 'S' -> time += value * Decimals.powerOfTen(6 - (at - start));
        case 'a' -> {
          int half = name("ampm", 2, bytes, at, to);
          valid = half >= 0;
          time += half * 12L * Micros.HOUR;
          at += 2;
        }
        default -> {
          offset = offset(step, bytes, at, to);
          valid = offset != INVALID;
          at = to;
        }
      }
      if (!valid || at > to) {
        return INVALID;
      }
    }
    if (at != to || !Dates.isValid(year, month, day)) {
      return INVALID;
    }
    long wallClock = Dates.of(year, month, day) * Micros.DAY + time;
    return zone == null
        ? wallClock
        : offset == INVALID ? zone.toInstant(wallClock) : wallClock - offset;
  }

  /** Which of some names of one width is next, in either case; -1 if none. */
  private static int name(String names, int width, byte[] bytes, int at, int to) {
    for (int start = 0; start < names.length() && at + width <= to; start += width) {
      int same = 0;
      while (same < width && (bytes[at + same] | 0x20) == names.charAt(start + same)) {
        same++;
      }
      if (same == width) {
        return start / width;
      }
    }
    return -1;
  }

  /** The microseconds of an offset that is all the rest of the text. */
  private static long offset(Step step, byte[] bytes, int at, int to) {
    boolean iso = step.letter == 'X';
    if (iso && to - at == 1 && bytes[at] == 'Z') {
      return 0;
    }
    boolean colon = iso && step.count == 3;
    boolean hoursOnly = iso && step.count == 1 && to - at == 3;
    if ((!hoursOnly && to - at != (colon ? 6 : 5))
        || (colon && bytes[at + 3] != ':')
        || (bytes[at] != '+' && bytes[at] != '-')) {
      return INVALID;
    }
    int hours = twoDigits(bytes, at + 1);
    int minutes = hoursOnly ? 0 : twoDigits(bytes, to - 2);
    return hours > 17 || minutes > 59
        ? INVALID
        : (bytes[at] == '-' ? -1 : 1) * (hours * Micros.HOUR + minutes * Micros.MINUTE);
  }

  /** 100 if they are not digits. */
  private static int twoDigits(byte[] bytes, int at) {
    return NumberText.isDigit(bytes[at]) && NumberText.isDigit(bytes[at + 1])
        ? (bytes[at] - '0') * 10 + bytes[at + 1] - '0'
        : 100;
  }
}
