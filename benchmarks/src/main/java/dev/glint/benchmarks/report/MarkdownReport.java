package dev.glint.benchmarks.report;

import dev.glint.benchmarks.engine.Contender;
import dev.glint.benchmarks.engine.Timing;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A table for each suite. */
public final class MarkdownReport {
  private final SuiteResult suite;
  private final List<Contender> engines;
  private final List<Contender> peers;
  private final StringBuilder text;

  private MarkdownReport(SuiteResult suite, StringBuilder text) {
    this.suite = suite;
    this.text = text;
    this.engines = List.copyOf(suite.timings().keySet());
    this.peers =
        engines.stream()
            .filter(engine -> engine != Contender.GLINT && engines.contains(Contender.GLINT))
            .toList();
  }

  public static String of(String conditions, List<SuiteResult> suites) {
    StringBuilder text =
        new StringBuilder(
            "# Benchmark results\n\n"
                + conditions
                + " Times are in seconds; a ratio below 1 means that Glint is faster.\n");
    suites.forEach(suite -> new MarkdownReport(suite, text).write());
    return text.toString();
  }

  private void write() {
    text.append("\n## ").append(suite.title()).append("\n\n");
    row("Query", Contender::title, peer -> "Glint / " + peer.title(), "Glint's rows");
    row("---", engine -> "---:", peer -> "---:", "---");
    IntStream.range(0, suite.size()).forEach(this::query);
    long answered = suite.answered().count();
    if (answered > 1) {
      figures(
          answered == suite.size() ? "**Total**" : "**Total of " + answered + "**",
          suite::total,
          "");
      figures(
          "Geometric mean",
          engine ->
              Math.exp(
                  suite
                          .answered()
                          .mapToDouble(query -> Math.log(suite.timing(engine, query).best()))
                          .sum()
                      / answered),
          "");
      figures("First pass", suite::firstPass, "");
    }
    suite.timings().forEach(this::failures);
  }

  private void failures(Contender engine, List<Timing> timings) {
    timings.stream()
        .filter(timing -> timing.failure() != null)
        .collect(
            Collectors.groupingBy(
                Timing::failure,
                LinkedHashMap::new,
                Collectors.mapping(Timing::query, Collectors.joining(", "))))
        .forEach(
            (failure, queries) ->
                text.append("\n" + engine.title() + " failed " + queries + ": " + failure + "\n"));
  }

  private void query(int query) {
    StringJoiner verdict = new StringJoiner(", ").setEmptyValue("not checked");
    suite
        .agreement(query)
        .forEach(
            (peer, same) ->
                verdict.add(same ? "as " + peer.title() : "**not as " + peer.title() + "**"));
    figures(
        suite.timing(engines.get(0), query).query(),
        engine -> {
          Timing timing = suite.timing(engine, query);
          return timing.failure() == null ? timing.best() : Double.NaN;
        },
        verdict.toString());
  }

  private void figures(String label, ToDoubleFunction<Contender> seconds, String verdict) {
    row(
        label,
        engine -> number("%.3f", seconds.applyAsDouble(engine)),
        peer ->
            number("%.2f", seconds.applyAsDouble(Contender.GLINT) / seconds.applyAsDouble(peer)),
        verdict);
  }

  private static String number(String format, double value) {
    return Double.isNaN(value) ? "failed" : String.format(Locale.ROOT, format, value);
  }

  private void row(
      String first,
      Function<Contender, String> perEngine,
      Function<Contender, String> perPeer,
      String last) {
    StringJoiner cells = new StringJoiner(" | ", "| ", " |\n").add(first);
    engines.forEach(engine -> cells.add(perEngine.apply(engine)));
    peers.forEach(peer -> cells.add(perPeer.apply(peer)));
    text.append(cells.add(last));
  }
}
