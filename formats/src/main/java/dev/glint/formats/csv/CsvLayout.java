package dev.glint.formats.csv;

import dev.glint.error.FileErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.text.TextFile;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Where the table is in one file.
 *
 * @param header the names as written; empty ones if the file has none
 * @param start the position of the first record after them
 * @param omitted the positions of the records that are no part of the table, such as totals
 */
record CsvLayout(
    TextFile file, CsvDialect dialect, List<String> header, long start, Set<Long> omitted)
    implements Serializable {
  CsvLayout(TextFile file, CsvDialect dialect, List<String> header, long start) {
    this(file, dialect, header, start, Set.of());
  }

  /** The records from a position on, while nothing is known of the table's columns. */
  static CsvRange rest(TextFile file, CsvDialect dialect, long from) {
    return CsvRange.whole(new CsvLayout(file, dialect, List.of(), from));
  }

  /** The layout that the options state, with Spark's defaults. */
  static CsvLayout stated(
      TextFile file, CsvDialect dialect, long from, boolean hasHeader, CsvOptions options) {
    try (Arena arena = Arena.unlimited();
        CsvTokenizer records = new CsvTokenizer(options, false, arena)) {
      records.open(rest(file, dialect, from));
      if (records.advance(1) == 0) {
        return new CsvLayout(file, dialect, List.of(), records.position());
      }
      CsvDialect found =
          dialect.withCrlf(dialect.lineEnd() == CsvDialect.NONE && records.endsWithCr(0));
      return hasHeader
          ? new CsvLayout(file, found, records.fields(0), records.position())
          : new CsvLayout(file, found, Collections.nCopies(records.width(0), ""), from);
    }
  }

  static CsvLayout of(DataFile data, CsvOptions options, String location) {
    TextFile file = TextFile.of(data, options.given());
    long from = afterLines(file, options.given().number("skipRows", 0, 0, Integer.MAX_VALUE));
    CsvLayout layout =
        options.automatic()
            ? new CsvSniffer(file, options, location).layout(from)
            : stated(file, options.dialect(), from, options.given().flag("header", false), options);
    long footer = options.given().number("skipFooter", 0, 0, Integer.MAX_VALUE);
    return footer == 0 ? layout : layout.without(ReportFooter.lastRows(layout, options, footer));
  }

  CsvLayout without(Set<Long> records) {
    return new CsvLayout(file, dialect, header, start, records);
  }

  boolean hasNames() {
    return !String.join("", header).isEmpty();
  }

  /** The position after so many lines. */
  static long afterLines(TextFile file, long lines) {
    if (lines == 0) {
      return 0;
    }
    try (InputStream in = new BufferedInputStream(file.open(0))) {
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
  List<String> names(CsvOptions options) {
    String nullText = options.automatic() ? "" : options.given().text("nullValue", "");
    Map<String, Long> uses =
        header.stream().collect(Collectors.groupingBy(options::key, Collectors.counting()));
    List<String> names = new ArrayList<>();
    for (String name : header) {
      names.add(
          name.isEmpty() || name.equals(nullText)
              ? "_c" + names.size()
              : uses.getOrDefault(options.key(name), 0L) > 1 ? name + names.size() : name);
    }
    return names;
  }
}
