package dev.glint.core.fs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.core.task.Cancellation;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParallelIoTest {
  private static final String REMOTE = "store://bucket/table";
  private static final List<Integer> ITEMS = IntStream.range(0, 40).boxed().toList();

  @Test
  void makesRemoteRequestsSideBySideAndKeepsTheirOrder() throws Exception {
    CyclicBarrier together = new CyclicBarrier(8);
    List<Integer> results =
        ParallelIo.map(
            REMOTE,
            ITEMS,
            item -> {
              together.await(30, TimeUnit.SECONDS);
              return item;
            });
    assertThat(results).isEqualTo(ITEMS);
  }

  @Test
  void throwsTheFailureOfTheFirstItemThatFails() {
    CountDownLatch laterFailed = new CountDownLatch(1);
    assertThatThrownBy(
            () ->
                ParallelIo.map(
                    REMOTE,
                    ITEMS,
                    item -> {
                      if (item == 3) {
                        laterFailed.await();
                        throw new IOException("three");
                      } else if (item == 9) {
                        laterFailed.countDown();
                        throw new IOException("nine");
                      }
                      return item;
                    }))
        .isInstanceOf(IOException.class)
        .hasMessage("three");
  }

  @Test
  void stopsWhenTheCallersWorkIsCancelled() {
    Cancellation work = new Cancellation();
    work.cancel("enough");
    try (Cancellation.Binding bound = work.bind()) {
      assertThatThrownBy(() -> ParallelIo.map(REMOTE, ITEMS, item -> item))
          .isInstanceOf(CancellationException.class);
    }
  }
}
