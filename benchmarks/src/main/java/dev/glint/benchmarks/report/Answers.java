package dev.glint.benchmarks.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells whether two engines gave the same rows. */
final class Answers {
  private static final double RELATIVE_ERROR = 1e-9;

  private Answers() {}

  /** Rows that tie in ORDER BY may come in any order, so the order is not compared. */
  static boolean agree(List<List<@Nullable Object>> left, List<List<@Nullable Object>> right) {
    if (left.size() != right.size()) {
      return false;
    }
    List<Integer> displaced =
        IntStream.range(0, left.size())
            .filter(i -> !sameRow(left.get(i), right.get(i)))
            .boxed()
            .toList();
    List<Integer> unmatched = new ArrayList<>(displaced);
    for (int row : displaced) {
      Optional<Integer> match =
          unmatched.stream().filter(other -> sameRow(left.get(row), right.get(other))).findFirst();
      if (match.isEmpty()) {
        return false;
      }
      unmatched.remove(match.get());
    }
    return true;
  }

  private static boolean sameRow(List<@Nullable Object> left, List<@Nullable Object> right) {
    return left.size() == right.size()
        && IntStream.range(0, left.size()).allMatch(i -> sameValue(left.get(i), right.get(i)));
  }

  private static boolean sameValue(@Nullable Object left, @Nullable Object right) {
    if (!(left instanceof Number a && right instanceof Number b)) {
      return Objects.equals(left, right);
    }
    if (!isFloating(a) && !isFloating(b)) {
      return new BigDecimal(a.toString()).compareTo(new BigDecimal(b.toString())) == 0;
    }
    // DuckDB divides decimals as doubles, so a decimal stands for all that would round to it.
    double allowed =
        RELATIVE_ERROR * Math.max(Math.abs(a.doubleValue()), 1)
            + Math.max(lastDigit(a), lastDigit(b));
    return a.equals(b) || Math.abs(a.doubleValue() - b.doubleValue()) <= allowed;
  }

  private static boolean isFloating(Number number) {
    return number instanceof Double || number instanceof Float;
  }

  private static double lastDigit(Number number) {
    return number instanceof BigDecimal decimal ? decimal.ulp().doubleValue() : 0;
  }
}
