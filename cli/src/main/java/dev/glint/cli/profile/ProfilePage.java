package dev.glint.cli.profile;

import java.util.List;

/** The page that {@code --profile} writes. It loads nothing and runs nothing. */
public final class ProfilePage {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <title>Glint profile</title>
      <style>
      :root { color-scheme: light dark; --ink: #1f2328; --soft: #f4f6f8; --line: #b8c0c8; --page: #fff }
      @media (prefers-color-scheme: dark) {
        :root { --ink: #e6edf3; --soft: #1c2128; --line: #4b5561; --page: #0d1117 }
      }
      body { font: 15px/1.5 system-ui, sans-serif; color: var(--ink); background: var(--page); margin: 24px 32px }
      h1 { font-size: 22px; margin: 28px 0 8px } h2 { font-size: 17px; margin: 20px 0 2px } p { margin: 0 0 10px }
      pre { background: var(--soft); padding: 12px; border-radius: 6px; white-space: pre-wrap; max-height: 16em; overflow: auto }
      figure { margin: 0; overflow-x: auto }
      text { font-size: 12px; fill: var(--ink) } .name { font-size: 14px; font-weight: 600 }
      .code { font: 11px ui-monospace, monospace }
      .box { fill: var(--soft); stroke: var(--line) } .heat { fill: #f0883e }
      .flow, .tick { fill: none; stroke: var(--line) } .span { stroke: var(--page); stroke-width: .4 }
      </style>
      """;

  private ProfilePage() {}

  public static String of(List<QueryProfile> queries) {
    HtmlBuilder page = new HtmlBuilder();
    for (QueryProfile query : queries) {
      page.add(
          "<h1>%s in %s</h1><pre>%s</pre>",
          HtmlBuilder.rows(query.rows()), HtmlBuilder.duration(query.millis()), query.sql());
      page.add(
          "<h2>Timeline</h2><p>The stages, and then the tasks of each thread in the colour of their stage.%s</p><figure>%s</figure>",
          query.tasks().size() < Timeline.MAX_TASKS
              ? ""
              : " Only the first " + HtmlBuilder.count(Timeline.MAX_TASKS) + " tasks are drawn.",
          TimelineDiagram.of(query));
      page.add(
          "<h2>Critical path</h2><p>The processor time that more threads would not shorten.</p><pre>%s</pre>",
          query.work().text());
      if (query.plan() != null) {
        page.add(
            "<h2>Plan</h2><p>Rows flow upward. An operator's time is that of all threads. Point at a box for its whole text.</p><figure>%s</figure>",
            PlanDiagram.of(query.plan()));
      }
    }
    return HEAD
        + (queries.isEmpty()
            ? "<p>No statement printed rows, so there is nothing to show.</p>\n"
            : page)
        + "</html>\n";
  }
}
