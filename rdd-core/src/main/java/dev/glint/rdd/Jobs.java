package dev.glint.rdd;

import dev.glint.core.backend.Backend;
import dev.glint.core.backend.Job;
import dev.glint.core.backend.JobControl;
import dev.glint.core.backend.JobFailure;
import dev.glint.core.fs.FileSystems;
import dev.glint.core.lineage.Node;
import dev.glint.core.lineage.ResultStage;
import dev.glint.core.lineage.Shuffle;
import dev.glint.core.memory.TaskMemory;
import dev.glint.core.settings.StorageSettings;
import dev.glint.core.task.Cancellation;
import dev.glint.core.task.Task;
import dev.glint.core.task.TaskEnvironment;
import java.lang.ref.Reference;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;

/** Starts the jobs of one context on its backend, and knows which are running. */
final class Jobs implements JobControl {
  private interface Body<R> {
    R run(Job job) throws JobFailure;
  }

  final LocalProperties properties = new LocalProperties();
  final List<JobListener> listeners = new CopyOnWriteArrayList<>();

  final SparkStatusTracker status;
  private final DriverThreads drivers = new DriverThreads(properties);
  private final Backend backend;
  private final TaskEnvironment environment;
  private final HadoopConfiguration hadoop;
  private final IdentityHashMap<Job, Thread> running = new IdentityHashMap<>();
  private final AtomicInteger ids = new AtomicInteger();
  private final Object teardown = new Object();
  private volatile boolean stopped;

  Jobs(Backend backend, TaskEnvironment environment, HadoopConfiguration hadoop) {
    this.hadoop = hadoop;
    this.backend = backend;
    this.status = new SparkStatusTracker(backend::parallelism);
    this.environment = environment;
  }

  <T, R> void run(ResultStage<T, R> stage, int[] partitions, Backend.ResultHandler<R> results) {
    int count = stage.node().partitionCount();
    for (int partition : partitions) {
      if (partition < 0 || partition >= count) {
        throw new IllegalArgumentException(
            "There is no partition " + partition + " in an RDD of " + count + " partitions.");
      }
    }
    submit(
        stage.node(),
        job -> {
          backend.run(job, stage, partitions, results);
          return stage;
        });
  }

  @Override
  public long[] runMapStage(Shuffle<?> shuffle) {
    return submit(shuffle.input(), job -> backend.runMapStage(job, shuffle));
  }

  @Override
  public void free(Shuffle<?> shuffle) {
    backend.freeShuffle(shuffle.id());
  }

  @Override
  public void asOneQuery(long queryId, Runnable stages) {
    String outer = properties.get().get(Job.QUERY);
    properties.set(Job.QUERY, Long.toString(queryId));
    try {
      stages.run();
    } finally {
      properties.set(Job.QUERY, outer);
    }
  }

  @Override
  public void inBackground(Runnable work) {
    drivers.start(work);
  }

  @Override
  public StorageSettings storage() {
    return hadoop.settings();
  }

  @Override
  public boolean hasListeners() {
    return !listeners.isEmpty();
  }

  @Override
  public void reportProgress(long queryId, int finishedStages, int stages) {
    JobListener.QueryProgress event =
        new JobListener.QueryProgress(queryId, finishedStages, stages);
    JobEvents.tell(listeners, to -> to.onQueryProgress(event));
  }

  private <R> R submit(Node<?> node, Body<R> body) {
    checkRunning();
    Map<String, String> local = properties.get();
    int id = ids.getAndIncrement();
    AsyncAction.jobStarted(id);
    JobEvents events = new JobEvents(status.start(id, local), List.copyOf(listeners));
    Job job = new Job(new Cancellation(), local, events);
    enter(job);
    boolean succeeded = false;
    StorageSettings given = Cancellation.currentStorage();
    try (Cancellation.Binding storage = FileSystems.use(given == null ? storage() : given);
        Cancellation.Binding link = job.cancellation().follow(Cancellation.current());
        TaskMemory.Blocked ignored = Task.blockCurrent()) {
      String description = local.get(LocalProperties.DESCRIPTION);
      events.jobStarted(local.get(LocalProperties.GROUP), description == null ? node : description);
      R result = body.run(job);
      succeeded = true;
      return result;
    } catch (JobFailure e) {
      throw new GlintException(String.valueOf(e.getMessage()), e.getCause());
    } finally {
      leave(job);
      events.jobEnded(succeeded);
      // Blocks are freed when their lineage is unreachable, which must not happen in mid-job.
      Reference.reachabilityFence(node);
    }
  }

  private synchronized void enter(Job job) {
    checkRunning();
    running.put(job, Thread.currentThread());
  }

  private synchronized void leave(Job job) {
    running.remove(job);
    notifyAll();
  }

  void checkRunning() {
    if (stopped) {
      throw new IllegalStateException("The context has been stopped.");
    }
  }

  boolean isStopped() {
    return stopped;
  }

  /** Cancels the running jobs whose local properties match. */
  synchronized void cancel(Predicate<Map<String, String>> matches, String reason) {
    for (Job job : running.keySet()) {
      if (matches.test(job.properties())) {
        job.cancellation().cancel(reason);
      }
    }
  }

  /** Cancels all jobs, waits until their tasks have ended, and only then frees what they used. */
  void stop() {
    boolean insideOwnJob;
    synchronized (this) {
      stopped = true;
      cancel(any -> true, "the context was stopped");
      Task task = Task.currentOrNull();
      insideOwnJob =
          running.containsValue(Thread.currentThread())
              || task != null && task.environment() == environment;
    }
    if (insideOwnJob) {
      new Thread(this::finishStopping, "glint-stop").start();
    } else {
      finishStopping();
    }
  }

  private void finishStopping() {
    boolean interrupted = awaitJobs();
    synchronized (teardown) {
      try (environment) {
        backend.close();
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized boolean awaitJobs() {
    boolean interrupted = Thread.interrupted();
    while (!running.isEmpty()) {
      try {
        wait();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    return interrupted;
  }
}
