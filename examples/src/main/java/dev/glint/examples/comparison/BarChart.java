package dev.glint.examples.comparison;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Draws times as groups of horizontal bars. Each group has its own scale, on which its longest bar
 * fills the width.
 */
final class BarChart {
  private static final List<String> COLOURS = List.of("#d55e00", "#e69f00", "#0072b2", "#56b4e9");
  private static final int WIDTH = 720;
  private static final int LEFT = 220;
  private static final int LONGEST_BAR = 410;
  private static final int LINE = 20;
  private static final int TOP = 60;

  private BarChart() {}

  /** The labels must hold no markup. */
  static String svg(String subtitle, List<String> series, Map<String, double[]> millis) {
    int height = TOP + millis.size() * (series.size() + 1) * LINE;
    StringBuilder svg = new StringBuilder();
    add(
        svg,
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='13'>",
        WIDTH,
        height);
    add(svg, "<rect width='100%%' height='100%%' fill='white'/>");
    add(
        svg,
        "<text x='12' y='22' font-size='15' font-weight='bold'>Time for each job: shorter is faster</text>");
    add(svg, "<text x='12' y='41' fill='#555'>%s; each job has its own scale</text>", subtitle);
    int y = TOP;
    for (Map.Entry<String, double[]> group : millis.entrySet()) {
      double longest = Arrays.stream(group.getValue()).max().orElseThrow();
      add(svg, "<text x='12' y='%d' font-weight='bold'>%s</text>", y + 13, group.getKey());
      for (int i = 0; i < series.size(); i++, y += LINE) {
        double length = Math.max(1, LONGEST_BAR * group.getValue()[i] / longest);
        add(
            svg,
            "<text x='%d' y='%d' text-anchor='end'>%s</text>",
            LEFT - 8,
            y + 13,
            series.get(i));
        add(
            svg,
            "<rect x='%d' y='%d' width='%.1f' height='%d' fill='%s'/>",
            LEFT,
            y,
            length,
            LINE - 3,
            COLOURS.get(i));
        add(
            svg,
            "<text x='%.1f' y='%d'>%.1f ms</text>",
            LEFT + length + 6,
            y + 13,
            group.getValue()[i]);
      }
      y += LINE;
    }
    return svg.append("</svg>\n").toString();
  }

  @SuppressWarnings(
      "AnnotateFormatMethod") // The annotation would be the examples' only use of a library.
  private static void add(StringBuilder svg, String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
