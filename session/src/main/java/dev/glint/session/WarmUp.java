package dev.glint.session;

import dev.glint.analyzer.Analyzer;
import dev.glint.analyzer.AnalyzerCatalog;
import dev.glint.optimizer.Optimizer;
import dev.glint.parser.SqlParser;
import dev.glint.syntax.Relation;
import dev.glint.types.Semantics;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Loads the planner, the parser and Arrow on other threads, while the program is still setting up
 * its first query.
 */
public final class WarmUp {
  private static final AtomicBoolean STARTED = new AtomicBoolean();

  private WarmUp() {}

  /** Starts the threads, once in a JVM. With one core they would only delay the caller. */
  public static void start() {
    if (STARTED.compareAndSet(false, true) && Runtime.getRuntime().availableProcessors() > 1) {
      background(Optimizer::warmUp);
      background(WarmUp::loadFrontEnd);
    }
  }

  private static void loadFrontEnd() {
    Relation query =
        new SqlParser(Semantics.DEFAULT)
            .query(
                "SELECT a, sum(a + 1) AS b FROM VALUES (1) AS t(a) WHERE a > 0 GROUP BY a ORDER BY b");
    new Analyzer(Semantics.DEFAULT, AnalyzerCatalog.EMPTY).analyze(query);
  }

  private static void background(Runnable work) {
    Thread thread = new Thread(work, "glint-warm-up");
    thread.setDaemon(true);
    thread.start();
  }
}
