package dev.glint.formats.csv;

import dev.glint.error.SqlError;
import dev.glint.error.TextFileErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.text.MissingValues;
import dev.glint.formats.csv.RunningTotals.Fit;
import dev.glint.formats.text.MalformedRecords;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows of a report that are not data: its notes at the end, its totals and, if it has
 * those, its subtotals. A total stands under its rows, or above them all. A row counts as a total
 * only if its numbers add up.
 */
final class ReportFooter {
  /** How far from the end of a file a footer is looked for. */
  static final int MAX_ROWS = 8;

  private enum Role {
    DATA,
    /** Text alone in the first column, which may as well be a row that lacks its other values. */
    LONE_TEXT,
    NOTE,
    /** A label that may belong to data, with numbers that are no sum. */
    NAMESAKE,
    /** It looks like a total, but is not sure to be one. */
    DOUBT,
    TOTAL
  }

  private record Row(long position, long number, Role role, boolean fitsIn) {}

  private record Opening(long position, List<String> cells, RunningTotals below) {}

  private final CsvLayout layout;
  private final CsvTypeInference guesser;
  private final String location;
  private final int width;
  private final RunningTotals totals;

  /** The rows since the last one of plain data. */
  private final List<Row> tail = new ArrayList<>();

  /** The totals, and the doubtful rows that do not fit in, above the tail. */
  private final List<Row> inner = new ArrayList<>();

  /** The first row, while it may be the total of the others, which are then summed apart. */
  private @Nullable Opening opening;

  private final BitSet hasEmpties = new BitSet();
  private final BitSet hasText = new BitSet();
  private List<String> previous = List.of();
  private boolean hasGaps;
  private long rows;

  private ReportFooter(CsvLayout layout, CsvTypeInference guesser, String location) {
    this.layout = layout;
    this.guesser = guesser;
    this.location = location;
    this.width = layout.header().size();
    this.totals = new RunningTotals(width);
  }

  /** Whether a row near the end of a file makes it worth reading all of it to {@link #find} one. */
  static boolean mayInclude(List<String> cells, int width, CsvTypeInference guesser) {
    return labelAt(cells) >= 0
        || (width > 1 && (isLoneText(cells, guesser) || isBareNumbers(cells, guesser)));
  }

  /** Whether a row's first text is a label such as "Total". */
  static boolean isPlainTotal(List<String> cells) {
    return cells.stream()
        .filter(cell -> !cell.isEmpty())
        .limit(1)
        .anyMatch(cell -> TotalLabel.of(cell) == TotalLabel.PLAIN);
  }

  /** The positions of the rows to leave out. */
  static Set<Long> find(CsvLayout layout, CsvOptions options, String location) {
    try (Arena arena = Arena.unlimited();
        CsvTokenizer records = new CsvTokenizer(options, false, arena)) {
      ReportFooter footer =
          new ReportFooter(layout, new CsvTypeInference(options, arena), location);
      records.open(CsvRange.whole(layout));
      while (records.advance(1) > 0) {
        CsvFileScan.checkCancelled();
        footer.add(records.position(0), records.fields(0), records.followsBlank());
      }
      return footer.decide();
    }
  }

  /** The positions of the last {@code count} rows. */
  static Set<Long> lastRows(CsvLayout layout, CsvOptions options, long count) {
    Deque<Long> last = new ArrayDeque<>();
    try (Arena arena = Arena.unlimited();
        CsvTokenizer records = new CsvTokenizer(options, false, arena)) {
      records.open(CsvRange.whole(layout));
      for (int found; (found = records.advance(CsvFileScan.WINDOW)) > 0; ) {
        CsvFileScan.checkCancelled();
        for (int record = (int) Math.max(0, found - count); record < found; record++) {
          last.add(records.position(record));
          if (last.size() > count) {
            last.remove();
          }
        }
      }
    }
    return new HashSet<>(last);
  }

  private void add(long position, List<String> cells, boolean afterGap) {
    Role role = previous.isEmpty() ? Role.DATA : roleOf(cells, afterGap);
    rows++;
    if (role == Role.DATA) {
      for (Row row : tail) {
        if (row.role() == Role.TOTAL || (row.role() == Role.DOUBT && !row.fitsIn())) {
          inner.add(row);
        }
      }
      tail.clear();
    } else {
      tail.add(new Row(position, rows, role, fitsIn(cells)));
    }
    if (role == Role.TOTAL) {
      totals.endGroup();
    } else if (role != Role.NOTE) {
      totals.add(cells);
      if (opening != null) {
        opening.below().add(cells);
      } else if (rows == 1 && isPlainTotal(cells)) {
        opening = new Opening(position, cells, new RunningTotals(width));
      }
      hasGaps |= afterGap && !previous.isEmpty();
      previous = cells;
      for (int column = 0; column < width; column++) {
        if (cell(cells, column).isEmpty()) {
          hasEmpties.set(column);
        } else if (!hasText.get(column) && isText(cells.get(column), guesser)) {
          hasText.set(column);
        }
      }
    }
  }

  private Role roleOf(List<String> cells, boolean afterGap) {
    Role last = tail.isEmpty() ? Role.DATA : tail.get(tail.size() - 1).role();
    boolean inFooter = last == Role.TOTAL || last == Role.NOTE;
    int label = labelAt(cells);
    if (isLoneText(cells, guesser) && width > 1) {
      return inFooter || isNote(cells, afterGap) ? Role.NOTE : Role.LONE_TEXT;
    }
    if (label >= 0) {
      return roleOfLabelled(cells, label, inFooter);
    }
    if (inFooter && !fitsIn(cells) && totals.fit(cells, 0) == Fit.NO_NUMBERS) {
      return Role.NOTE;
    }
    if (isBareNumbers(cells, guesser) && !hasEmpties.get(0) && totals.fit(cells, 0) == Fit.SUM) {
      return Role.DOUBT;
    }
    return Role.DATA;
  }

  private boolean isNote(List<String> cells, boolean afterGap) {
    String text = cells.get(0);
    boolean apart = afterGap && !hasGaps;
    return (apart && cells.size() < width)
        || (!hasText.get(0) && (apart || !text.chars().allMatch(Character::isLetterOrDigit)))
        || (!fitsIn(cells)
            && (text.contains(": ")
                || text.matches("(?i)\\(?\\d+ (rows?|records?)\\b.*")
                || TotalLabel.of(text) == TotalLabel.PLAIN
                || (apart && text.split(" ", -1).length > 2)));
  }

  private Role roleOfLabelled(List<String> cells, int at, boolean inFooter) {
    TotalLabel label = TotalLabel.of(cells.get(at));
    Fit fit =
        opening != null && opening.below().fit(cells, at + 1) == Fit.SUM
            ? Fit.SUM
            : totals.fit(cells, at + 1);
    boolean leads = cells.subList(0, at).stream().allMatch(String::isEmpty);
    boolean plain = label == TotalLabel.PLAIN && leads;
    boolean fitsIn = fitsIn(cells);
    if (fit == Fit.SUM
        || (fit == Fit.COPY && label != TotalLabel.STATISTIC && (plain || !fitsIn))) {
      // In "2024,Total,30" or "All,30", the label may be a value that queries ask for.
      return !fitsIn || (leads && label != TotalLabel.STATISTIC) ? Role.TOTAL : Role.DOUBT;
    }
    if (label == TotalLabel.STATISTIC) {
      return fit == Fit.STATISTICS && (inFooter || !hasText.get(at)) ? Role.TOTAL : Role.NAMESAKE;
    }
    if (fit == Fit.COPY && label == TotalLabel.POSSIBLE && !inner.isEmpty()) {
      return Role.TOTAL;
    }
    // A row of data would have a key of its own before the label.
    boolean keyless =
        leads || (at <= previous.size() && cells.subList(0, at).equals(previous.subList(0, at)));
    return !fitsIn || (label == TotalLabel.PLAIN && keyless && fit != Fit.NO_NUMBERS)
        ? Role.DOUBT
        : Role.NAMESAKE;
  }

  private Set<Long> decide() {
    // The rows of the tail that stay are those above its first total or note.
    int kept = 0;
    while (kept < tail.size()
        && (tail.get(kept).role() == Role.LONE_TEXT || tail.get(kept).role() == Role.NAMESAKE)) {
      kept++;
    }
    tail.subList(0, kept).clear();
    boolean hasTotal = false;
    for (Row row : tail) {
      if (row.role() != Role.TOTAL && row.role() != Role.NOTE) {
        throw doubt(tail.get(0));
      }
      hasTotal |= row.role() == Role.TOTAL;
    }
    List<Row> omitted = new ArrayList<>();
    if (opening != null
        && opening.below().fit(opening.cells(), labelAt(opening.cells()) + 1) == Fit.SUM) {
      omitted.add(new Row(opening.position(), 1, Role.TOTAL, true));
    }
    for (Row row : inner) {
      if (hasTotal && row.role() == Role.TOTAL) {
        omitted.add(row);
      } else if (hasTotal || (row.role() == Role.TOTAL && rows - row.number() < MAX_ROWS)) {
        throw doubt(row);
      }
    }
    omitted.addAll(tail);
    Set<Long> positions = new HashSet<>();
    for (Row row : omitted) {
      positions.add(row.position());
    }
    if (!omitted.isEmpty()) {
      MalformedRecords.warn(
          "Left out "
              + (omitted.size() == 1 ? "1 row" : omitted.size() + " rows")
              + " of totals or notes in "
              + layout.file().path()
              + ", from line "
              + layout.file().lineAt(omitted.get(0).position())
              + ".");
    }
    return positions;
  }

  private SqlError doubt(Row row) {
    return TextFileErrors.ambiguous(
        layout.file().path(),
        "the row at line "
            + layout.file().lineAt(row.position())
            + " may be data or a row of totals"
            + (row.role() == Role.TOTAL
                ? ", since other rows follow it"
                : ", since its label and its numbers do not both show it to be the sum"),
        location,
        "skipFooter",
        "skipFooter = " + (rows - row.number() + 1),
        "skipFooter = 0");
  }

  /** Whether a row is empty, and has text, only in columns where earlier rows are or have. */
  private boolean fitsIn(List<String> cells) {
    for (int column = 0; column < width; column++) {
      String cell = cell(cells, column);
      if (cell.isEmpty()
          ? !hasEmpties.get(column)
          : !hasText.get(column) && isText(cell, guesser)) {
        return false;
      }
    }
    return true;
  }

  private static int labelAt(List<String> cells) {
    for (int column = 0; column < cells.size(); column++) {
      if (TotalLabel.of(cells.get(column)) != TotalLabel.NONE) {
        return column;
      }
    }
    return -1;
  }

  private static boolean isLoneText(List<String> cells, CsvTypeInference guesser) {
    for (int column = 1; column < cells.size(); column++) {
      if (!cells.get(column).isEmpty()) {
        return false;
      }
    }
    return isText(cells.get(0), guesser);
  }

  private static boolean isBareNumbers(List<String> cells, CsvTypeInference guesser) {
    return cells.get(0).isEmpty() && cells.stream().noneMatch(cell -> isText(cell, guesser));
  }

  private static boolean isText(String cell, CsvTypeInference guesser) {
    return !cell.isEmpty() && !guesser.isTyped(cell) && !MissingValues.matches(cell);
  }

  private static String cell(List<String> cells, int column) {
    return column < cells.size() ? cells.get(column) : "";
  }
}
