package dev.glint.cli.profile;

import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Draws when each stage ran, and below that what each thread was doing. */
final class TimelineDiagram {
  private static final int LABELS = 210;
  private static final int CHART = 800;
  private static final int LANE = 20;
  private static final int TICKS = 5;
  private static final int MAX_STAGES = 200;

  private final QueryProfile query;
  private final HtmlBuilder lanes = new HtmlBuilder();
  private int y = LANE + 4;

  private TimelineDiagram(QueryProfile query) {
    this.query = query;
  }

  static HtmlBuilder of(QueryProfile query) {
    return new TimelineDiagram(query).draw();
  }

  private HtmlBuilder draw() {
    double planning = query.stages().isEmpty() ? query.millis() : query.stages().get(0).start();
    lane("Planning", List.of(new QueryProfile.Span(0, "", 0, planning)));
    query.stages().stream()
        .limit(MAX_STAGES)
        .forEach(stage -> lane(stage.stage() + ". " + stage.name(), List.of(stage)));
    y += LANE / 2;
    query.tasks().stream()
        .collect(Collectors.groupingBy(QueryProfile.Span::name, TreeMap::new, Collectors.toList()))
        .forEach(this::lane);
    HtmlBuilder axis = new HtmlBuilder();
    for (int tick = 0; tick <= TICKS; tick++) {
      int x = LABELS + CHART * tick / TICKS;
      axis.add(
          "<path class='tick' d='M%d 18V%d'/><text x='%d' y='12' text-anchor='middle'>%s</text>",
          x, y, x, HtmlBuilder.duration(query.millis() * tick / TICKS));
    }
    return new HtmlBuilder()
        .add(
            "<svg role='img' aria-label='The timeline' width='%d' height='%d'>%s%s</svg>",
            LABELS + CHART + 40, y + 4, axis, lanes);
  }

  private void lane(String label, List<QueryProfile.Span> spans) {
    lanes.add(
        "<text x='0' y='%d'><title>%s</title>%s</text>",
        y + 13, label, HtmlBuilder.shorten(label, 30));
    double scale = CHART / Math.max(query.millis(), 0.001);
    for (QueryProfile.Span span : spans) {
      // Steps of the golden angle keep the hues of neighbouring stages apart.
      String colour =
          span.stage() == 0 ? "#999" : "hsl(" + (span.stage() * 137 + 70) % 360 + " 55% 55%)";
      lanes.add(
          "<rect class='span' x='%.1f' y='%d' width='%.1f' height='%d' fill='%s'><title>%s</title></rect>",
          LABELS + span.start() * scale,
          y + 2,
          Math.max(1, (span.end() - span.start()) * scale),
          LANE - 4,
          colour,
          (span.stage() == 0 ? "" : "Stage " + span.stage() + ": ")
              + HtmlBuilder.duration(span.end() - span.start()));
    }
    y += LANE;
  }
}
