package dev.glint.cli.submit;

import java.io.IOException;
import java.util.concurrent.TimeUnit;

/** A process that has this one's standard streams, and is told to end when this one is. */
final class ChildProcess {
  private ChildProcess() {}

  /** Gives its exit status. */
  static int run(ProcessBuilder builder) throws IOException {
    Process child = builder.inheritIO().start();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> end(child), "glint-submit-stop"));
    return child.onExit().join().exitValue();
  }

  /** Ctrl-C has reached the child too, so it first gets a moment to end by itself. */
  private static void end(Process child) {
    if (child.onExit().completeOnTimeout(child, 1, TimeUnit.SECONDS).join().isAlive()) {
      child.destroy();
      child.onExit().join();
    }
  }
}
