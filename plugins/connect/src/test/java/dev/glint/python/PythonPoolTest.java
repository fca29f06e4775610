package dev.glint.python;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.core.task.Cancellation;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Tag("servers")
@Timeout(600)
class PythonPoolTest {
  private final PythonPool pool = newPool();

  private static PythonPool newPool() {
    Path handlers = TestPython.root().resolve("plugins/connect/src/test/resources/python");
    return new PythonPool(
        TestPython.executable(),
        Map.of("PYTHONPATH", handlers.toString(), "PYTHONDONTWRITEBYTECODE", "1"));
  }

  @AfterEach
  void closePool() {
    pool.close();
  }

  private static String text(PythonCall call) {
    return new String(Objects.requireNonNull(call.receive()), UTF_8);
  }

  private static String ask(PythonPool pool, String handler, String... input) {
    try (PythonCall call = pool.call("pool_handlers:" + handler)) {
      call.stream(Stream.of(input).map(frame -> frame.getBytes(UTF_8)).iterator());
      String answer = text(call);
      assertThat(call.receive()).isNull();
      return answer;
    }
  }

  private static void awaitEnd(String processIds) throws InterruptedException {
    for (String id : processIds.split(" ", -1)) {
      while (isRunning(Long.parseLong(id))) {
        Thread.sleep(10);
      }
    }
  }

  /** A process that has ended has no command, even if nothing has reaped it yet. */
  private static boolean isRunning(long id) {
    return ProcessHandle.of(id).flatMap(process -> process.info().command()).isPresent();
  }

  @Test
  void framesOfAnySizeStreamBothWays() {
    byte[] large = new byte[5_000_000];
    new Random(1).nextBytes(large);
    List<byte[]> frames = List.of(new byte[0], large, new byte[] {1}, large, large);
    try (PythonCall call = pool.call("pool_handlers:echo")) {
      call.stream(frames.iterator());
      frames.forEach(frame -> assertThat(call.receive()).isEqualTo(frame));
      assertThat(call.receive()).isNull();
    }
  }

  @Test
  void inputIsProducedOnlyAsFastAsOutputIsTaken() {
    var produced = new AtomicInteger();
    try (PythonCall call = pool.call("pool_handlers:echo")) {
      call.stream(Stream.generate(() -> new byte[produced.incrementAndGet() + 500_000]).iterator());
      assertThat(call.receive()).hasSize(500_001);
    }
    assertThat(produced.get()).isLessThan(20);
  }

  @Test
  void workersAreReusedWithinOnePoolOnly() throws InterruptedException {
    String worker = ask(pool, "identify");
    assertThat(ask(pool, "identify")).isEqualTo(worker);
    try (PythonPool other = newPool()) {
      assertThat(ask(other, "identify")).isNotEqualTo(worker);
    }
    pool.close();
    awaitEnd(worker);
    assertThatThrownBy(() -> ask(pool, "identify")).hasMessageContaining("UNAVAILABLE");
  }

  @Test
  void onlyWorkersThatHaveLongBeenIdleEnd() throws InterruptedException {
    String worker = ask(pool, "identify");
    pool.endIdleWorkers(Duration.ofHours(1));
    assertThat(ask(pool, "identify")).isEqualTo(worker);
    pool.endIdleWorkers(Duration.ZERO);
    awaitEnd(worker);
    assertThat(ask(pool, "identify")).isNotEqualTo(worker);
  }

  @Test
  void workersImportNoLibraries() {
    assertThat(ask(pool, "libraries")).isEqualTo("[]");
  }

  @Test
  void anExceptionBringsItsTraceback() {
    assertThatThrownBy(() -> ask(pool, "divide", "0", "unread"))
        .hasMessageContainingAll("[PYTHON_EXCEPTION]", "in divide", "ZeroDivisionError")
        .hasMessageNotContaining("glint_worker");
    assertThat(ask(pool, "divide", "1")).isEqualTo("1");
  }

  @Test
  void aCallThatIsClosedEarlyLeavesNothingForTheNext() {
    try (PythonCall call = pool.call("pool_handlers:echo")) {
      call.stream(Collections.nCopies(1000, new byte[100_000]).iterator());
      assertThat(call.receive()).hasSize(100_000);
    }
    assertThat(ask(pool, "echo", "next")).isEqualTo("next");
  }

  @Test
  void aCrashFailsOneCall() {
    assertThatThrownBy(() -> ask(pool, "crash")).hasMessageContaining("exit status was 7");
    assertThat(ask(pool, "echo", "next")).isEqualTo("next");
  }

  @Test
  void aMissingPythonIsNamed() {
    try (var missing = new PythonPool("/no/such/python", Map.of())) {
      assertThatThrownBy(() -> missing.call("a:b")).hasMessageContaining("`/no/such/python`");
    }
  }

  @Test
  void aSilentWorkerTimesOut() {
    try (PythonCall call = pool.call("pool_handlers:echo", Duration.ofMillis(100))) {
      assertThatThrownBy(call::receive).hasMessageContaining("PYTHON_WORKER_FAILED.TIMEOUT");
    }
  }

  @Test
  void cancellationKillsTheWorkerAndItsChildren() throws InterruptedException {
    var cancellation = new Cancellation();
    String processes;
    try (Cancellation.Binding bound = cancellation.bind();
        PythonCall call = pool.call("pool_handlers:hang")) {
      processes = text(call);
      cancellation.cancel("enough");
      assertThatThrownBy(call::receive).isInstanceOf(CancellationException.class);
    }
    awaitEnd(processes);
  }

  @Test
  void noWorkerOutlivesAKilledJvm() throws IOException, InterruptedException {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    String classPath = System.getProperty("java.class.path");
    Process jvm =
        new ProcessBuilder(java.toString(), "-cp", classPath, HangingJvm.class.getName()).start();
    try {
      String processes = jvm.inputReader(UTF_8).readLine();
      assertThat(processes).matches("\\d+ \\d+");
      jvm.destroyForcibly();
      awaitEnd(processes);
    } finally {
      jvm.destroyForcibly();
    }
  }

  /** Prints the processes of a call that never ends. */
  static final class HangingJvm {
    private HangingJvm() {}

    public static void main(String[] arguments) {
      try (PythonCall call = newPool().call("pool_handlers:hang")) {
        System.out.println(text(call));
        call.receive();
      }
    }
  }
}
