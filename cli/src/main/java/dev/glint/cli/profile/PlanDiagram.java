package dev.glint.cli.profile;

import static java.util.Objects.requireNonNullElse;

import dev.glint.core.settings.ByteSize;
import dev.glint.execution.runtime.OperatorMetrics;
import dev.glint.session.run.OperatorProfile;

/**
 * Draws a plan as a tree with the result on top. A box is shaded by its share of the time, and a
 * line is thicker the more rows pass along it.
 */
final class PlanDiagram {
  private static final int WIDTH = 250;
  private static final int HEIGHT = 76;
  private static final int COLUMN = WIDTH + 16;
  private static final int LEVEL = HEIGHT + 26;
  private static final int CHARACTERS = 34;

  private final double totalNanos;
  private final HtmlBuilder lines = new HtmlBuilder();
  private final HtmlBuilder boxes = new HtmlBuilder();
  private int leaves;
  private int levels;

  private PlanDiagram(OperatorProfile root) {
    this.totalNanos = Math.max(1, nanos(root));
  }

  static HtmlBuilder of(OperatorProfile root) {
    PlanDiagram picture = new PlanDiagram(root);
    picture.place(root, 0);
    return new HtmlBuilder()
        .add(
            "<svg role='img' aria-label='The plan' width='%d' height='%d'>%s%s</svg>",
            picture.leaves * COLUMN, picture.levels * LEVEL - 20, picture.lines, picture.boxes);
  }

  private static long nanos(OperatorProfile operator) {
    long own = operator.metrics() == null ? 0 : operator.metrics().nanos();
    return own + operator.inputs().stream().mapToLong(PlanDiagram::nanos).sum();
  }

  /** Draws an operator above its first input, and returns its left edge. */
  private int place(OperatorProfile operator, int level) {
    levels = Math.max(levels, level + 1);
    int x = leaves * COLUMN + 1;
    int y = level * LEVEL + 1;
    leaves += operator.inputs().isEmpty() ? 1 : 0;
    for (OperatorProfile input : operator.inputs()) {
      int below = place(input, level + 1);
      double thickness =
          1 + Math.log10(1.0 + (input.metrics() == null ? 0 : input.metrics().rows())) * 0.7;
      int from = below == x ? x + WIDTH / 2 : x + WIDTH - 24;
      lines.add(
          "<path class='flow' stroke-width='%.1f' d='M%d %dv13H%dv13'/>",
          thickness, from, y + HEIGHT, below + WIDTH / 2);
    }
    draw(operator, x, y);
    return x;
  }

  private void draw(OperatorProfile operator, int x, int y) {
    OperatorMetrics metrics = requireNonNullElse(operator.metrics(), new OperatorMetrics());
    double share = metrics.nanos() / totalNanos;
    String[] words = operator.description().split("(?=[^A-Za-z])", 2);
    // A box has room for the name of a file, but not for its folders.
    String detail =
        words.length < 2
            ? ""
            : words[0].equals("Scan")
                ? words[1].replaceFirst("\\S*[/\\\\](?=\\S)", "").strip()
                : words[1].strip();
    String estimate =
        Double.isNaN(operator.estimatedRows())
            ? ""
            : ", est. " + HtmlBuilder.count(Math.round(operator.estimatedRows()));
    String memory = metrics.peakBytes() == 0 ? "" : ", " + ByteSize.format(metrics.peakBytes());
    String spill =
        metrics.spilledBytes() == 0
            ? ""
            : ", " + ByteSize.format(metrics.spilledBytes()) + " spilled";
    boxes
        .add("<g transform='translate(%d %d)'><title>%s</title>", x, y, operator.description())
        .add("<rect class='box' width='%d' height='%d' rx='6'/>", WIDTH, HEIGHT)
        .add(
            "<rect class='heat' width='%d' height='%d' rx='6' opacity='%.2f'/>",
            WIDTH, HEIGHT, 0.7 * share)
        .add(
            "<text class='name' x='10' y='19'>%s</text><text x='%d' y='19' text-anchor='end'>%.0f%%</text>",
            words[0], WIDTH - 10, 100 * share)
        .add("<text class='code' x='10' y='36'>%s</text>", HtmlBuilder.shorten(detail, CHARACTERS))
        .add(
            "<text x='10' y='52'>%s</text>",
            operator.metrics() == null
                ? "did not run"
                : HtmlBuilder.rows(metrics.rows()) + estimate)
        .add(
            "<text x='10' y='68'>%s</text></g>",
            HtmlBuilder.duration(metrics.nanos() / 1e6) + memory + spill);
  }
}
