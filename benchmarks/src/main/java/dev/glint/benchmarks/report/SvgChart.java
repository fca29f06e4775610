package dev.glint.benchmarks.report;

import dev.glint.benchmarks.engine.Contender;
import java.util.List;
import java.util.Locale;

/** A group of bars for each suite: the total time of each engine, on the suite's own scale. */
public final class SvgChart {
  private static final int LINE = 22;
  private static final int BARS_START = 80;
  private static final int LONGEST_BAR = 480;

  private SvgChart() {}

  public static String of(List<SuiteResult> suites) {
    StringBuilder shapes = new StringBuilder();
    int y = 0;
    for (SuiteResult suite : suites) {
      y += LINE + 8;
      shapes.append(label(12, y, " font-weight=\"bold\"", suite.title()));
      double longest = suite.timings().keySet().stream().mapToDouble(suite::total).max().orElse(0);
      for (Contender engine : suite.timings().keySet()) {
        y += LINE;
        double seconds = suite.total(engine);
        int length = Math.max(1, (int) (LONGEST_BAR * seconds / longest));
        shapes.append(label(12, y, "", engine.title()));
        shapes.append(
            String.format(
                Locale.ROOT,
                "  <rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"16\" fill=\"%s\"/>%n",
                BARS_START,
                y - 13,
                length,
                engine == Contender.GLINT ? "#1f6feb" : "#9aa4b2"));
        shapes.append(
            label(
                BARS_START + length + 8,
                y,
                "",
                longest == 0 ? "failed" : String.format(Locale.ROOT, "%.2f s", seconds)));
      }
    }
    return String.format(
        Locale.ROOT,
        """
        <svg xmlns="http://www.w3.org/2000/svg" width="660" height="%d" font-family="sans-serif" font-size="13">
          <title>Total time of each suite; shorter is better</title>
          <rect width="100%%" height="100%%" fill="white"/>
        %s</svg>
        """,
        y + LINE,
        shapes);
  }

  private static String label(int x, int y, String attributes, String text) {
    return "  <text x=\"" + x + "\" y=\"" + y + "\"" + attributes + ">" + text + "</text>\n";
  }
}
