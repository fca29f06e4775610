package dev.glint.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.Callable;

/** Looks for what queries have left behind. Cancelled tasks may take a moment to let go. */
final class Leaks {
  private Leaks() {}

  static void awaitNone(String what, Callable<Long> amount) throws Exception {
    for (int i = 0; i < 500 && amount.call() > 0; i++) {
      Thread.sleep(10);
    }
    assertThat(amount.call()).as(what).isLessThanOrEqualTo(0);
  }

  static long spillFiles(Path temp) {
    java.io.File[] folders = temp.toFile().listFiles();
    return folders == null
        ? 0
        : Arrays.stream(folders)
            .map(folder -> folder.list((parent, name) -> name.startsWith("spill-")))
            .filter(Objects::nonNull)
            .mapToLong(names -> names.length)
            .sum();
  }

  static long threads() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().startsWith("glint-"))
        .count();
  }
}
