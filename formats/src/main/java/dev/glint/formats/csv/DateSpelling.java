package dev.glint.formats.csv;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;

/**
 * Dates as people write them, with a year of four digits and perhaps a time of day: 2024-01-31,
 * 2024/1/31, 31.01.2024, 31/01/2024, 1/31/2024, 31 Jan 2024, 31-Jan-2024 or January 31, 2024.
 */
final class DateSpelling implements CellParser.Respelling {
  private static final int LONGEST = 80;
  private static final List<String> MONTHS =
      List.of(
          "january",
          "february",
          "march",
          "april",
          "may",
          "june",
          "july",
          "august",
          "september",
          "october",
          "november",
          "december");

  /** The length that marks a part as a month's name. */
  private static final int NAME = -1;

  private final boolean dayFirst;
  private final boolean withTime;
  private final byte[] text = new byte[LONGEST + 16];
  private final int[] values = new int[3];
  private final int[] lengths = new int[3];

  DateSpelling(boolean dayFirst, boolean withTime) {
    this.dayFirst = dayFirst;
    this.withTime = withTime;
  }

  @Override
  public byte[] text() {
    return text;
  }

  @Override
  public int respell(byte[] bytes, int from, int to) {
    if (to - from < 8 || to - from > LONGEST) {
      return -1;
    }
    int at = readPart(0, bytes, from, to);
    byte mark = at > 0 && at < to ? bytes[at] : 0;
    if (mark != '-' && mark != '/' && mark != '.' && mark != ' ') {
      return -1;
    }
    at = readPart(1, bytes, at + 1, to);
    at += at > 0 && at < to && bytes[at] == ',' ? 1 : 0;
    if (at < 0 || at >= to || bytes[at] != mark) {
      return -1;
    }
    at = readPart(2, bytes, at + 1, to);
    if (at < 0 || !writeDate(mark)) {
      return -1;
    }
    return at == to ? 10 : withTime ? writeTime(bytes, at, to) : -1;
  }

  private int readPart(int part, byte[] bytes, int from, int to) {
    int at = from;
    int value = 0;
    for (; at < to && at < from + 4 && bytes[at] >= '0' && bytes[at] <= '9'; at++) {
      value = 10 * value + bytes[at] - '0';
    }
    values[part] = value;
    lengths[part] = at - from;
    if (at > from) {
      return at;
    }
    while (at < to && (bytes[at] | 0x20) >= 'a' && (bytes[at] | 0x20) <= 'z') {
      at++;
    }
    String name =
        new String(bytes, from, at - from, StandardCharsets.US_ASCII).toLowerCase(Locale.ROOT);
    for (int month = 0; month < MONTHS.size() && name.length() >= 3; month++) {
      if (MONTHS.get(month).startsWith(name)) {
        values[part] = month + 1;
        lengths[part] = NAME;
        return at;
      }
    }
    return -1;
  }

  private boolean writeDate(byte mark) {
    int year = lengths[0] == 4 ? 0 : 2;
    int month =
        year == 0 || lengths[1] == NAME
            ? 1
            : lengths[0] == NAME ? 0 : mark == '.' || dayFirst ? 1 : 0;
    int day = 3 - year - month;
    if (lengths[year] != 4
        || lengths[month] > 2
        || lengths[day] > 2
        || lengths[day] == NAME
        || (mark == ' ' && lengths[month] != NAME)) {
      return false;
    }
    writeTwoDigits(values[year] / 100, 0);
    writeTwoDigits(values[year] % 100, 2);
    text[4] = '-';
    writeTwoDigits(values[month], 5);
    text[7] = '-';
    writeTwoDigits(values[day], 8);
    return true;
  }

  private int writeTime(byte[] bytes, int from, int to) {
    int start = bytes[from] == ',' ? from + 1 : from;
    int colon =
        to - start < 5 || (bytes[start] != ' ' && bytes[start] != 'T')
            ? -1
            : readPart(0, bytes, start + 1, to);
    if (colon < 0 || colon >= to || lengths[0] > 2 || lengths[0] == NAME || bytes[colon] != ':') {
      return -1;
    }
    int hour = values[0];
    int end = to;
    int half = (bytes[to - 1] | 0x20) == 'm' ? bytes[to - 2] | 0x20 : 0;
    if (half == 'a' || half == 'p') {
      if (hour == 0 || hour > 12) {
        return -1;
      }
      hour = hour % 12 + (half == 'p' ? 12 : 0);
      end -= bytes[to - 3] == ' ' ? 3 : 2;
    }
    text[10] = ' ';
    writeTwoDigits(hour, 11);
    System.arraycopy(bytes, colon, text, 13, end - colon);
    return 13 + end - colon;
  }

  private void writeTwoDigits(int value, int at) {
    text[at] = (byte) ('0' + value / 10);
    text[at + 1] = (byte) ('0' + value % 10);
  }
}
