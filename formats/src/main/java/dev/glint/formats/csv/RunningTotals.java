package dev.glint.formats.csv;

import dev.glint.execution.text.MissingValues;
import dev.glint.types.NumberText;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The sums of the columns of some rows, to test a row of totals against. The file's decimal mark is
 * not known yet, so there is a sum for each.
 */
final class RunningTotals {
  private static final double DOUBLE_ERROR = 1e-11;

  private final NumberSpelling[] spellings = {
    new NumberSpelling('.', false), new NumberSpelling(',', false)
  };

  /** For each spelling, the columns of all rows, and those of the rows since the last subtotal. */
  private final List<Column[]> all = new ArrayList<>();

  private final List<Column[]> group = new ArrayList<>();
  private final int width;

  /** How a row's numbers relate to those above it. */
  enum Fit {
    /** It has no number under a column of numbers. */
    NO_NUMBERS,
    NONE,
    /**
     * Each number equals the row count or lies within its column's range, like a mean or a maximum.
     */
    STATISTICS,
    /** One is a sum, and any others are statistics; but that sum is of a single number. */
    COPY,
    SUM
  }

  private static final class Column {
    double sum;
    double magnitude;
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    long count;
    boolean hasFractions;
    boolean hasText;

    void add(double value) {
      if (Double.isNaN(value)) {
        hasText = true;
        return;
      }
      sum += value;
      magnitude += Math.abs(value);
      least = Math.min(least, value);
      most = Math.max(most, value);
      count++;
      hasFractions |= value != Math.rint(value);
    }

    /** A sheet shows rounded values, and adds up the exact ones. */
    Fit fit(double value, double lastDigit, long rows) {
      double rounding = hasFractions ? lastDigit * Math.sqrt((double) count) : 0;
      if (Math.abs(value - sum) <= rounding + magnitude * DOUBLE_ERROR) {
        return count > 1 ? Fit.SUM : Fit.COPY;
      }
      return (value >= least && value <= most) || value == (double) rows
          ? Fit.STATISTICS
          : Fit.NONE;
    }
  }

  private long rows;
  private long groupRows;

  RunningTotals(int width) {
    this.width = width;
    for (int spelling = 0; spelling < spellings.length; spelling++) {
      all.add(newColumns());
      group.add(newColumns());
    }
  }

  void add(List<String> cells) {
    rows++;
    groupRows++;
    for (int spelling = 0; spelling < spellings.length; spelling++) {
      for (int column = 0; column < Math.min(width, cells.size()); column++) {
        String cell = cells.get(column);
        if (!all.get(spelling)[column].hasText && !cell.isEmpty()) {
          double value = number(spelling, cell);
          if (!Double.isNaN(value) || !MissingValues.matches(cell)) {
            all.get(spelling)[column].add(value);
            group.get(spelling)[column].add(value);
          }
        }
      }
    }
  }

  /** Starts the rows that the next subtotal is of. */
  void endGroup() {
    groupRows = 0;
    group.replaceAll(columns -> newColumns());
  }

  /** The best fit of a row's cells from a column on, to all rows or to the last group. */
  Fit fit(List<String> cells, int from) {
    Fit best = Fit.NO_NUMBERS;
    for (int spelling = 0; spelling < spellings.length; spelling++) {
      if (readsMost(spelling)) {
        best = better(best, fit(cells, from, spelling, all.get(spelling), rows));
        best = better(best, fit(cells, from, spelling, group.get(spelling), groupRows));
      }
    }
    return best;
  }

  /** Whether no other spelling reads more columns as numbers. */
  private boolean readsMost(int spelling) {
    int lead = 0;
    for (int column = 0; column < width; column++) {
      lead +=
          Boolean.compare(all.get(1 - spelling)[column].hasText, all.get(spelling)[column].hasText);
    }
    return lead >= 0;
  }

  private Fit fit(List<String> cells, int from, int spelling, Column[] columns, long count) {
    Fit best = Fit.NO_NUMBERS;
    for (int column = from; column < Math.min(width, cells.size()); column++) {
      double value = number(spelling, cells.get(column));
      if (!Double.isNaN(value) && !all.get(spelling)[column].hasText && columns[column].count > 0) {
        Fit fit = columns[column].fit(value, spellings[spelling].lastDigit(), count);
        if (fit == Fit.NONE) {
          return fit;
        }
        best = better(best, fit);
      }
    }
    return best;
  }

  private static Fit better(Fit a, Fit b) {
    return a.compareTo(b) >= 0 ? a : b;
  }

  private double number(int spelling, String cell) {
    byte[] bytes = cell.getBytes(StandardCharsets.UTF_8);
    int length = spellings[spelling].respell(bytes, 0, bytes.length);
    return length < 0 ? Double.NaN : NumberText.parseDouble(spellings[spelling].text(), 0, length);
  }

  private Column[] newColumns() {
    Column[] columns = new Column[width];
    Arrays.setAll(columns, column -> new Column());
    return columns;
  }
}
