package dev.glint.benchmarks.report;

import static java.util.Objects.requireNonNull;

import dev.glint.benchmarks.engine.Contender;
import dev.glint.benchmarks.engine.Timing;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The timings of one suite. Each engine has the same queries, in the same order. */
public record SuiteResult(String title, Map<Contender, List<Timing>> timings) {
  int size() {
    return timings.values().iterator().next().size();
  }

  Timing timing(Contender engine, int query) {
    return requireNonNull(timings.get(engine)).get(query);
  }

  /** The queries that every engine answered, over which totals compare. */
  IntStream answered() {
    return IntStream.range(0, size())
        .filter(
            query ->
                timings.keySet().stream()
                    .allMatch(engine -> timing(engine, query).failure() == null));
  }

  double total(Contender engine) {
    return answered().mapToDouble(query -> timing(engine, query).best()).sum();
  }

  double firstPass(Contender engine) {
    return answered().mapToDouble(query -> timing(engine, query).seconds().get(0)).sum();
  }

  /** The other engines that answered a query, if Glint did, and whether each gave Glint's rows. */
  Map<Contender, Boolean> agreement(int query) {
    Map<Contender, Boolean> agreement = new LinkedHashMap<>();
    if (timings.containsKey(Contender.GLINT) && timing(Contender.GLINT, query).failure() == null) {
      for (Contender engine : timings.keySet()) {
        if (engine != Contender.GLINT && timing(engine, query).failure() == null) {
          agreement.put(
              engine,
              Answers.agree(timing(Contender.GLINT, query).rows(), timing(engine, query).rows()));
        }
      }
    }
    return agreement;
  }

  /** Whether Glint answered every query, and as another engine did if any did. */
  public boolean glintIsRight() {
    return !timings.containsKey(Contender.GLINT)
        || IntStream.range(0, size())
            .allMatch(
                query -> {
                  Map<Contender, Boolean> agreement = agreement(query);
                  return timing(Contender.GLINT, query).failure() == null
                      && (agreement.isEmpty() || agreement.containsValue(true));
                });
  }
}
