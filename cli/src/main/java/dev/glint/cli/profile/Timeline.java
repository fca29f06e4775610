package dev.glint.cli.profile;

import dev.glint.rdd.JobListener;
import dev.glint.session.run.OperatorProfile;
import dev.glint.session.run.WorkProfile;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Notes when the stages and tasks of one query run. */
public final class Timeline implements JobListener {
  static final int MAX_TASKS = 20_000;

  private final Instant origin = Instant.now();
  private final Map<Integer, QueryProfile.Span> stages = new LinkedHashMap<>();
  private final List<QueryProfile.Span> tasks = new ArrayList<>();

  @Override
  public synchronized void onStageStart(StageStart event) {
    double start = since(event.time());
    // A stage is named after its operator, and then after its last RDD.
    String name =
        event.name().split(" ", 2)[0]
            + ", "
            + event.tasks()
            + (event.tasks() == 1 ? " task" : " tasks");
    stages.putIfAbsent(
        event.stageId(), new QueryProfile.Span(stages.size() + 1, name, start, start));
  }

  @Override
  public synchronized void onTaskEnd(TaskEnd event) {
    QueryProfile.Span stage = stages.get(event.stageId());
    if (stage != null) {
      double end = since(event.end());
      stages.put(
          event.stageId(),
          new QueryProfile.Span(
              stage.stage(), stage.name(), stage.start(), Math.max(stage.end(), end)));
      if (tasks.size() < MAX_TASKS) {
        tasks.add(new QueryProfile.Span(stage.stage(), event.worker(), since(event.start()), end));
      }
    }
  }

  public synchronized QueryProfile finish(
      String sql, long rows, @Nullable OperatorProfile plan, WorkProfile work) {
    return new QueryProfile(
        sql,
        rows,
        since(Instant.now()),
        plan,
        work,
        List.copyOf(stages.values()),
        List.copyOf(tasks));
  }

  private double since(Instant time) {
    return Duration.between(origin, time).toNanos() / 1e6;
  }
}
