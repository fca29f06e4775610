package dev.glint.rdd;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.core.access.Internals;
import dev.glint.core.memory.MemoryPool;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Makes contexts with a temporary folder of their own, and fails a test that leaks from one. */
@Timeout(60)
abstract class ContextTestBase {
  @TempDir Path temp;
  private final List<GlintContext> contexts = new ArrayList<>();

  /** A context of two threads, with the given keys and values. */
  GlintContext context(String... settings) {
    GlintConf conf =
        new GlintConf(false).setMaster("local[2]").set("glint.temp.dir", temp.toString());
    for (int i = 0; i < settings.length; i += 2) {
      conf.set(settings[i], settings[i + 1]);
    }
    contexts.add(new GlintContext(conf));
    return contexts.get(contexts.size() - 1);
  }

  GlintContext contextWithMemory(String limit) {
    return context("glint.memory.limit", limit);
  }

  static long memoryUsed(GlintContext context) {
    return Internals.memoryPool(context).used();
  }

  /** Makes every stored block leave memory. */
  static void evictAll(GlintContext context) {
    MemoryPool budget = Internals.memoryPool(context);
    budget.reserve(budget.limit(), "The test");
    budget.release(budget.limit());
  }

  /** The spill files that exist, oldest first. */
  List<Path> spillFiles() throws IOException {
    List<Path> files = new ArrayList<>();
    for (File folder : temp.toFile().listFiles()) {
      for (File file : folder.listFiles((parent, name) -> name.startsWith("spill-"))) {
        files.add(file.toPath());
      }
    }
    files.sort(
        Comparator.comparing(file -> Long.parseLong(file.getFileName().toString().substring(6))));
    return files;
  }

  static List<Integer> range(int count) {
    return IntStream.range(0, count).boxed().toList();
  }

  static <T> List<T> toList(Iterable<T> values) {
    return Iterators.toList(values.iterator());
  }

  static <K, V> Tuple2<K, V> pair(K key, V value) {
    return new Tuple2<>(key, value);
  }

  @AfterEach
  void leavesNothingBehind() {
    for (GlintContext context : contexts) {
      context.close();
      assertThat(memoryUsed(context)).isZero();
    }
    assertThat(temp).isEmptyDirectory();
  }
}
