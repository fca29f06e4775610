package dev.glint.core.task;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WorkMeterTest {
  private final ThreadLocal<long[]> clock = ThreadLocal.withInitial(() -> new long[1]);
  private final WorkMeter meter = new WorkMeter(() -> clock.get()[0]);

  @Test
  void thePathTakesTheLongestTaskOfEachStage() throws InterruptedException {
    meter.resume(CriticalPath.EMPTY, "planning");
    spend(5);
    meter.resume(meter.path(), WorkMeter.BETWEEN_STAGES);
    runStage(0, "Scan map[1]", 10, 30, 20);
    spend(2);
    runStage(1, "Sort map[2]", 7);

    assertThat(meter.path().nanosByActivity())
        .containsExactly(
            entry("planning", 5L),
            entry("longest of 3 tasks of Scan", 30L),
            entry("between stages", 2L),
            entry("only task of Sort", 7L));
    assertThat(meter.longest().nanos()).isEqualTo(44);
    assertThat(meter.workNanos()).isEqualTo(74);
  }

  @Test
  void aTaskOfAnotherProcessCountsByItsElapsedTime() {
    meter.stageStarted(0, "Scan");
    meter.taskEnded(new Task.Id(0, 0, 2, 0, 0), 40);
    meter.taskEnded(new Task.Id(0, 1, 2, 0, 1), 10);
    meter.stageEnded(0);

    assertThat(meter.path().nanos()).isEqualTo(40);
    assertThat(meter.workNanos()).isEqualTo(50);
  }

  private void runStage(int stage, String name, long... tasks) throws InterruptedException {
    meter.stageStarted(stage, name);
    for (int partition = 0; partition < tasks.length; partition++) {
      Task.Id id = new Task.Id(stage, partition, tasks.length, 0, partition);
      Thread worker =
          new Thread(
              () -> {
                meter.enter(id);
                spend(tasks[id.partition()]);
                meter.leave(id);
              });
      worker.start();
      worker.join();
      // Neither the wait nor a local task's elapsed time is work.
      spend(1000);
      meter.taskEnded(id, 1000);
    }
    meter.stageEnded(stage);
  }

  private void spend(long nanos) {
    clock.get()[0] += nanos;
  }
}
