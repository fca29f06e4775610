package dev.glint.formats.csv;

import dev.glint.error.TextFileErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.text.MissingValues;
import dev.glint.formats.text.MalformedRecords;
import dev.glint.formats.text.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Works out from a file's first rows its separator, where its table starts, and whether that has a
 * header.
 */
final class CsvSniffer {
  /** A comma is often part of a value, so of two that fit equally well it is the last choice. */
  private static final List<String> SEPARATORS = List.of("\t", ";", "|", ",");

  private static final int SAMPLE_ROWS = 500;
  private static final int MAX_TITLE_ROWS = 30;
  private static final int LONGEST_UNIT = 5;

  private record Row(long start, List<String> cells, boolean afterGap, boolean wellQuoted) {
    long filled() {
      return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }

    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }
  }

  private final TextFile file;
  private final CsvOptions options;
  private final String location;

  CsvSniffer(TextFile file, CsvOptions options, String location) {
    this.location = location;
    this.file = file;
    this.options = options;
  }

  CsvLayout layout(long from) {
    file.checkStartsWithText();
    CsvDialect dialect = options.dialect();
    long start = from;
    List<Row> lines = sample(dialect.withSeparator("\0"), from, 2);
    String first = lines.isEmpty() ? "" : lines.get(0).cell(0);
    if (first.matches("(?i)sep=.?")) {
      start = lines.size() > 1 ? lines.get(1).start() : CsvLayout.afterLines(file, 1);
      dialect =
          CsvDialect.namesSeparator(options.given())
              ? dialect
              : dialect.withSeparator(first.length() > 4 ? first.substring(4) : "\t");
    } else if (!CsvDialect.namesSeparator(options.given())) {
      dialect = bestDialect(dialect, from);
    }
    List<Row> rows = sample(dialect, start, SAMPLE_ROWS);
    if (rows.isEmpty()) {
      return new CsvLayout(file, dialect, List.of(), start);
    }
    try (Arena arena = Arena.unlimited()) {
      CsvTypeInference guesser = new CsvTypeInference(options, arena);
      rows =
          rows.subList(
              options.given().get("skipRows") == null ? titleRows(rows, guesser) : 0, rows.size());
      boolean guessed = options.given().get("header") == null;
      boolean hasUnits = guessed && hasRowOfUnits(rows, guesser);
      if (hasUnits) {
        MalformedRecords.warn(
            "Left out the row of units at line "
                + file.lineAt(rows.get(1).start())
                + " of "
                + file.path()
                + ".");
      }
      boolean hasHeader =
          guessed ? hasUnits || hasHeader(rows, guesser) : options.given().flag("header", true);
      CsvLayout layout = CsvLayout.stated(file, dialect, rows.get(0).start(), hasHeader, options);
      return new CsvLayout(
          file,
          layout.dialect(),
          layout.header().stream().map(name -> name.replace('\u00A0', ' ').strip()).toList(),
          hasUnits ? rows.get(2).start() : layout.start());
    }
  }

  /**
   * The separator that gives the most rows one width; one that no row has, if the table is one
   * column.
   */
  private CsvDialect bestDialect(CsvDialect base, long from) {
    CsvDialect best = base.withSeparator("\0");
    double bestShare = 0;
    for (String separator : SEPARATORS) {
      List<Row> rows = sample(base.withSeparator(separator), from, SAMPLE_ROWS);
      int width = usualWidth(rows);
      double share =
          (double)
                  rows.stream()
                      .filter(row -> row.cells().size() == width && row.wellQuoted())
                      .count()
              / Math.max(rows.size(), 1);
      if (width > 1 && share > bestShare && !isOneColumnOfNumbers(rows, separator)) {
        best = base.withSeparator(separator);
        bestShare = share;
      }
    }
    return best;
  }

  /** One name above values such as 12,5 is the header of one column with decimal commas. */
  private static boolean isOneColumnOfNumbers(List<Row> rows, String separator) {
    return separator.equals(",")
        && rows.get(0).cells().size() == 1
        && rows.stream()
            .skip(1)
            .allMatch(
                row ->
                    !row.afterGap() && String.join(",", row.cells()).matches("-?[\\d.]+(,\\d+)?"));
  }

  private static int usualWidth(List<Row> all) {
    // Notes under the table are one field wide too.
    int end = all.size();
    while (end > 0 && all.get(end - 1).cells().size() == 1) {
      end--;
    }
    boolean notes =
        end > 1
            && end < all.size()
            && (all.get(end).afterGap()
                || all.get(0).cells().size() == all.get(end - 1).cells().size());
    List<Row> rows = notes ? all.subList(0, end) : all;
    Map<Integer, Long> counts =
        rows.stream()
            .collect(Collectors.groupingBy(row -> row.cells().size(), Collectors.counting()));
    // Title rows are one field wide, and may outnumber the rows of a short table that follows them.
    if (counts.size() > 1
        && rows.get(rows.size() - 1).cells().size() > 1
        && rows.stream()
                .dropWhile(row -> row.cells().size() == 1)
                .filter(row -> row.cells().size() > 1)
                .count()
            >= 2
        && rows.get(0).cells().size() == 1
        && counts.getOrDefault(1, 0L) <= MAX_TITLE_ROWS) {
      counts.remove(1);
    }
    return counts.entrySet().stream()
        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  /**
   * The rows above the table. They are narrower than it or mostly empty, or a gap parts them from
   * names that head typed values. Rows are skipped only for such a header, or for a gap.
   */
  private static int titleRows(List<Row> rows, CsvTypeInference guesser) {
    int width = usualWidth(rows);
    long used =
        IntStream.range(0, width)
            .filter(column -> rows.stream().anyMatch(row -> !row.cell(column).isEmpty()))
            .count();
    int limit = Math.min(rows.size() - 1, MAX_TITLE_ROWS);
    int first = 0;
    while (first < limit
        && (rows.get(first).cells().size() < used - 1 || 2 * rows.get(first).filled() <= used)
        && rows.get(first).filled() < used) {
      first++;
    }
    if (first > 0
        && !rows.get(first).afterGap()
        && rows.get(first).cells().stream().anyMatch(guesser::isTyped)) {
      first = 0;
    }
    for (int row = first + 1; row < limit; row++) {
      List<Row> rest = rows.subList(row, rows.size());
      if (rows.get(row).afterGap()
          && rows.get(row).filled() == used
          && rows.get(row).cells().stream().noneMatch(guesser::isTyped)
          && namedTypedColumns(rest, guesser) > 0) {
        return row;
      }
    }
    return first;
  }

  /** Whether the second row has only such as "kg" and "(in %)", and those above typed values. */
  private static boolean hasRowOfUnits(List<Row> rows, CsvTypeInference guesser) {
    if (rows.size() < 3) {
      return false;
    }
    int units = 0;
    for (String cell : rows.get(1).cells()) {
      if (!cell.isEmpty() && !MissingValues.matches(cell)) {
        if (guesser.isTyped(cell)
            || (cell.length() > LONGEST_UNIT && "([".indexOf(cell.charAt(0)) < 0)) {
          return false;
        }
        units++;
      }
    }
    return units > 0
        && namedTypedColumns(rows.subList(1, rows.size()), guesser) == units
        && rows.get(0).filled() > 1
        && rows.get(0).cells().stream().noneMatch(guesser::isTyped);
  }

  private boolean hasHeader(List<Row> rows, CsvTypeInference guesser) {
    List<String> typed = rows.get(0).cells().stream().filter(guesser::isTyped).toList();
    if (typed.isEmpty()
        && rows.size() > 3
        && rows.get(1).cells().stream().noneMatch(guesser::isTyped)
        && namedTypedColumns(rows.subList(1, rows.size()), guesser) > 1) {
      throw TextFileErrors.ambiguous(
          file.path(),
          "the row at line "
              + file.lineAt(rows.get(1).start())
              + " may be a second header, such as one of units, or data",
          location,
          "header",
          "header = true",
          "header = false, skipRows = " + (file.lineAt(rows.get(2).start()) - 1));
    }
    boolean years =
        typed.size() > 1
            && typed.size() < rows.get(0).cells().size()
            && Set.copyOf(typed).size() == typed.size()
            && typed.stream().allMatch(cell -> cell.matches("(19|20)\\d\\d"));
    return typed.isEmpty() || years || namedTypedColumns(rows, guesser) > 0;
  }

  /** How many columns have text in the first row, and only typed values below it. */
  private static long namedTypedColumns(List<Row> rows, CsvTypeInference guesser) {
    return IntStream.range(0, rows.get(0).cells().size())
        .filter(
            column -> {
              String name = rows.get(0).cell(column);
              List<String> values =
                  rows.stream()
                      .skip(1)
                      .limit(MAX_TITLE_ROWS)
                      .map(row -> row.cell(column))
                      .filter(cell -> !cell.isEmpty() && !MissingValues.matches(cell))
                      .toList();
              return name.chars().anyMatch(c -> !Character.isDigit(c))
                  && !guesser.isTyped(name)
                  && !MissingValues.matches(name)
                  && !values.isEmpty()
                  && values.stream().allMatch(guesser::isTyped);
            })
        .count();
  }

  private List<Row> sample(CsvDialect dialect, long from, int most) {
    List<Row> rows = new ArrayList<>();
    try (Arena arena = Arena.unlimited();
        CsvTokenizer records = new CsvTokenizer(options, false, arena)) {
      records.ignoreFieldLimits();
      records.open(CsvLayout.rest(file, dialect, from));
      while (rows.size() < most && records.advance(1) == 1) {
        rows.add(
            new Row(
                records.position(0),
                records.fields(0),
                records.followsBlank(),
                !records.hasUnclosedQuote(0)));
      }
    }
    return rows;
  }
}
