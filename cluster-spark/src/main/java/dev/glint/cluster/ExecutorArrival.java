package dev.glint.cluster;

import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerApplicationEnd;
import org.apache.spark.scheduler.SparkListenerExecutorAdded;

/**
 * Waits for a new application's executors. Work is divided by the cores that have registered, so a
 * query that began before them would be planned for two. On YARN and Kubernetes Spark waits itself;
 * a standalone master does not say how many are coming.
 */
final class ExecutorArrival extends SparkListener {
  private static final String PATIENCE = "spark.scheduler.maxRegisteredResourcesWaitingTime";

  /**
   * Executors are launched together, so after this long without another, all are taken to be there.
   */
  private static final long QUIET_MILLIS = 300;

  private final Semaphore events = new Semaphore(0);

  private ExecutorArrival() {}

  /** An interrupt ends the wait, and is kept for later. */
  static void await(SparkContext context) {
    // Under dynamic allocation, executors are launched only for a job.
    if (context.executorAllocationManager().isDefined()) {
      return;
    }
    ExecutorArrival arrival = new ExecutorArrival();
    context.addSparkListener(arrival);
    try {
      if (context.getExecutorIds().isEmpty()) {
        arrival.awaitQuiet(context.getConf().getTimeAsMs(PATIENCE, "30s"));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      context.removeSparkListener(arrival);
    }
  }

  private void awaitQuiet(long patienceMillis) throws InterruptedException {
    long wait = patienceMillis;
    while (events.tryAcquire(wait, TimeUnit.MILLISECONDS)) {
      wait = QUIET_MILLIS;
    }
  }

  @Override
  public void onExecutorAdded(SparkListenerExecutorAdded event) {
    events.release();
  }

  @Override
  public void onApplicationEnd(SparkListenerApplicationEnd event) {
    events.release();
  }
}
