package dev.glint.formats.csv;

import dev.glint.error.FileErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.text.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Where the table is in one file.
 *
 * @param header the names as written; empty ones if the file has none
 * @param start the position of the first record after them
 */
record CsvLayout(TextFile file, Dialect dialect, List<String> header, long start)
    implements Serializable {
  /** The layout that the options state, with Spark's defaults. */
  static CsvLayout stated(TextFile file, Dialect dialect, long from, boolean hasHeader) {
    try (Arena arena = Arena.unlimited();
        Records records = new Records(dialect, false, arena)) {
      records.open(file, dialect, from, Long.MAX_VALUE);
      if (records.advance(1) == 0) {
        return new CsvLayout(file, dialect, List.of(), records.position());
      }
      return hasHeader
          ? new CsvLayout(file, dialect, records.fields(0), records.position())
          : new CsvLayout(file, dialect, Collections.nCopies(records.width(0), ""), from);
    }
  }

  static CsvLayout of(DataFile data, CsvOptions options) {
    TextFile file = TextFile.of(data, options.given());
    long from = afterLines(file, options.given().number("skipRows", 0, 0, Integer.MAX_VALUE));
    return options.automatic()
        ? new Sniffer(file, options).layout(from)
        : stated(file, options.dialect(), from, options.given().flag("header", false));
  }

  /** The position after so many lines. */
  static long afterLines(TextFile file, long lines) {
    if (lines == 0) {
      return 0;
    }
    try (InputStream in = new java.io.BufferedInputStream(file.open(0))) {
      long position = 0;
      int previous = 0;
      for (long passed = 0; passed < lines; position++) {
        int next = in.read();
        if (next < 0) {
          break;
        }
        passed += next == '\r' || (next == '\n' && previous != '\r') ? 1 : 0;
        previous = next;
      }
      return position;
    } catch (IOException e) {
      throw FileErrors.cannotRead(file.path(), e);
    }
  }

  /**
   * The columns' names as Spark makes them: a missing one is {@code _c} and its position, and a
   * repeated one gets its position.
   */
  List<String> names(boolean caseSensitive) {
    UnaryOperator<String> key = name -> caseSensitive ? name : name.toLowerCase(Locale.ROOT);
    Map<String, Long> uses =
        header.stream().collect(Collectors.groupingBy(key, Collectors.counting()));
    List<String> names = new ArrayList<>();
    for (String name : header) {
      names.add(
          name.isEmpty()
              ? "_c" + names.size()
              : uses.getOrDefault(key.apply(name), 0L) > 1 ? name + names.size() : name);
    }
    return names;
  }
}
