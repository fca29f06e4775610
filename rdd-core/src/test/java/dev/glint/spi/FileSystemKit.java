package dev.glint.spi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.core.commit.Commit;
import dev.glint.core.commit.FolderView;
import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import dev.glint.core.settings.StorageSettings;
import dev.glint.core.task.Cancellation;
import dev.glint.rdd.GlintConf;
import dev.glint.rdd.GlintContext;
import dev.glint.rdd.RDD;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What every {@link FileSystem} must do, by itself and under the commit protocol. */
public abstract class FileSystemKit {
  private String root;
  private FileSystem files;
  private Cancellation.Binding binding;

  /** A folder with nothing in it. */
  protected abstract String newFolder();

  /** What the file system must be told, by Hadoop's names. */
  protected Map<String, String> settings() {
    return Map.of();
  }

  @AfterEach
  void dropSettings() {
    binding.close();
  }

  @BeforeEach
  void findFileSystem() {
    binding = FileSystems.use(StorageSettings.of(settings()));
    root = newFolder();
    files = FileSystems.of(root);
  }

  @Test
  void filesAreWrittenListedReadAndDeleted() throws IOException {
    put(root + "/a/b/é 1%", "hello");
    put(root + "/a/c", "");
    assertThat(files.status(root + "/a").isFolder()).isTrue();
    assertThat(files.status(root + "/a/b/é 1%").size()).isEqualTo(5);
    assertThat(files.status(root + "/a/c/below")).isNull();
    assertThat(text(root + "/a/c")).isEmpty();
    assertThat(FileSystems.list(root + "/a", name -> true))
        .extracting(FileStatus::name)
        .containsExactlyInAnyOrder("b", "c");
    assertThat(FileSystems.list(root + "/a", "c"::equals))
        .extracting(FileStatus::path)
        .containsExactly(root + "/a/c");
    assertThat(FileSystems.list(root + "/none", name -> true)).isEmpty();
    try (FileSystem.RangeReader reader = files.open(root + "/a/b/é 1%")) {
      ByteBuffer range = ByteBuffer.allocate(3);
      assertThat(reader.read(1, range)).isEqualTo(3);
      assertThat(range.array()).asString().isEqualTo("ell");
      assertThat(reader.read(5, range.clear())).isEqualTo(-1);
    }
    assertThat(files.delete(root + "/a")).isFalse();
    assertThat(files.delete(root + "/a/c")).isTrue();
    assertThat(files.delete(root + "/a/c")).isFalse();
    assertThatThrownBy(() -> files.read(root + "/a/c")).isInstanceOf(NoSuchFileException.class);
    assertThatThrownBy(() -> files.open(root + "/a/c")).isInstanceOf(NoSuchFileException.class);
  }

  @Test
  void rangesAreReadTogetherFromTheVersionThatWasListed() throws Exception {
    put(root + "/f", "0123456789");
    FileStatus listed = FileSystems.list(root, name -> true).get(0);
    try (FileSystem.RangeReader reader = files.open(listed)) {
      List<CompletableFuture<byte[]>> ranges =
          reader.readRanges(
              List.of(
                  new FileSystem.Range(7, 3),
                  new FileSystem.Range(1, 2),
                  new FileSystem.Range(9, 2)),
              Runnable::run);
      assertThat(ranges.get(0).get()).asString().isEqualTo("789");
      assertThat(ranges.get(1).get()).asString().isEqualTo("12");
      assertThatThrownBy(ranges.get(2)::get).hasCauseInstanceOf(EOFException.class);
    }
    put(root + "/f", "another");
    assertThatThrownBy(
            () -> {
              try (FileSystem.RangeReader reader = files.open(listed)) {
                reader.read(0, ByteBuffer.allocate(1));
              }
            })
        .isInstanceOf(FileChangedException.class);
  }

  @Test
  void aMoveReplacesAFile() throws IOException {
    put(root + "/new", "new");
    put(root + "/x/old", "old");
    files.move(root + "/new", root + "/x/old");
    assertThat(text(root + "/x/old")).isEqualTo("new");
  }

  @Test
  void oneOfSeveralCreatorsWins() throws Exception {
    List<Boolean> won =
        inThreads(6, n -> files.createIfAbsent(root + "/log/1", ("" + n).getBytes(UTF_8)));
    assertThat(won).containsOnlyOnce(true);
    assertThat(text(root + "/log/1")).isEqualTo("" + won.indexOf(true));
    assertThat(FileSystems.list(root + "/log", name -> true)).hasSize(1);
  }

  @Test
  void aLockHasOneHolderAndLeavesNoFile() throws IOException {
    try (FileSystem.Lock lock = files.tryLock(root + "/in/lock")) {
      assertThat(lock).isNotNull();
      assertThat(files.tryLock(root + "/in/lock")).isNull();
    }
    assertThat(files.status(root + "/in/lock")).isNull();
    put(root + "/in/lock", "");
    files.tryLock(root + "/in/lock").close();
  }

  /**
   * Each change of the file system in turn fails, once or for good, in a first write and an
   * overwrite.
   */
  @Test
  void aCommitIsWholeOrAbsentWhereverItFails() throws IOException {

    for (int variant = 0; variant < 4; variant++) {
      boolean dies = variant % 2 == 0;
      boolean faulted = true;
      for (int changes = 0; faulted; changes++) {
        String table = root + "/t" + variant + "-" + changes + "/t";
        if (variant >= 2) {
          overwrite(table, "old");
        }
        List<String> before = contents(table);
        FaultyFileSystem.failAfter(changes, dies);
        boolean returned = false;
        try {
          overwrite(FaultyFileSystem.wrap(table), "new");
          returned = true;
        } catch (IOException e) {
          assertThat(e).hasMessage("injected fault");
        }
        List<String> expected = returned ? List.of("new", "new", "new") : before;
        // The first reader cannot change anything either, so it has to go by the journal.
        assertThat(contents(FaultyFileSystem.wrap(table)))
            .as("fault at %d", changes)
            .isEqualTo(expected);
        faulted = FaultyFileSystem.heal();
        assertThat(contents(table)).isEqualTo(expected);
        overwrite(table, "last");
        assertThat(allFiles(Locations.parent(table))).as("fault at %d", changes).hasSize(3);
      }
    }
  }

  @Test
  void readersSeeWholeCommitsWhileWritersRace() throws Exception {
    String table = root + "/t";
    overwrite(table, "first");
    AtomicInteger writers = new AtomicInteger(2);
    inThreads(
        4,
        n -> {
          for (int round = 0; n < 2 && round < 40; round++) {
            overwrite(table, n + "-" + round);
          }
          while (n >= 2 && writers.get() > 0) {
            List<String> paths = dataFiles(table);
            assertThat(paths).hasSize(3);
            assertThat(paths.stream().map(path -> path.replaceAll(".*part-", "")).distinct())
                .hasSize(1);
          }
          return writers.decrementAndGet();
        });
    assertThat(allFiles(table)).hasSize(3);
  }

  @Test
  void aDraftThatIsNotNamedIsNotPublished() throws IOException {
    try (Commit commit = Commit.to(root + "/t")) {
      String draft = Commit.draftIn(commit.drafts());
      put(draft, "kept");
      commit.publish(
          exists -> {
            put(Commit.draftIn(commit.drafts()), "a late attempt");
            return new Commit.Changes(List.of(new Commit.Addition(draft, "part-0")), List.of());
          });
    }
    assertThat(allFiles(root)).containsExactly(root + "/t/part-0");
  }

  @Test
  void anInterruptedCommitChangesNothing() throws IOException {
    put(root + "/file", "old");
    try (Commit commit = Commit.to(root + "/file")) {
      String draft = Commit.draftIn(commit.drafts());
      put(draft, "new");
      Thread.currentThread().interrupt();
      assertThatThrownBy(() -> commit.publishFile(draft, true))
          .isInstanceOf(CancellationException.class);
      assertThat(Thread.interrupted()).isTrue();
      assertThat(commit.publishFile(draft, false)).isFalse();
      assertThat(text(root + "/file")).isEqualTo("old");
      assertThat(commit.publishFile(draft, true)).isTrue();
    }
    assertThat(text(root + "/file")).isEqualTo("new");
    assertThat(allFiles(root)).hasSize(1);
  }

  @Test
  void rddsAreSavedAndReadBack() {
    try (GlintContext context = new GlintContext(new GlintConf().setMaster("local[2]"))) {
      settings().forEach(context.hadoopConfiguration()::set);
      RDD<String> words = context.parallelize(List.of("a", "b", "c"), 3);
      words.saveAsTextFile(root + "/text");
      words.saveAsObjectFile(root + "/objects");
      assertThatThrownBy(() -> words.saveAsTextFile(root + "/text"))
          .hasMessageContaining("already exists");
      context.setCheckpointDir(root + "/checkpoints");
      RDD<String> lines = context.textFile(root + "/te*/part-*");
      lines.checkpoint();
      assertThat(lines.count()).isEqualTo(3);
      assertThat(lines.collect()).containsExactly("a", "b", "c");
      assertThat(context.objectFile(root + "/objects").collect()).containsExactly("a", "b", "c");
    }
  }

  private static void overwrite(String table, String text) throws IOException {
    try (Commit commit = Commit.to(table)) {
      List<Commit.Addition> added = new ArrayList<>();
      String name = "part-" + UUID.randomUUID();
      for (String folder : List.of("k=1/", "k=2/", "k=" + text + "/")) {
        added.add(new Commit.Addition(Commit.draftIn(commit.drafts()), folder + name));
        put(added.get(added.size() - 1).draft(), text);
      }
      commit.publish(
          exists -> {
            List<String> removed = new ArrayList<>();
            for (FileStatus folder : commit.list(table, any -> true)) {
              commit
                  .list(folder.path(), any -> true)
                  .forEach(file -> removed.add(folder.name() + "/" + file.name()));
            }
            return new Commit.Changes(added, removed);
          });
    }
  }

  /** Null if there is no such table. */
  private static List<String> dataFiles(String table) throws IOException {
    return FolderView.read(
        view -> {
          FileStatus top = view.status(table);
          if (top == null) {
            return null;
          }
          List<String> paths = new ArrayList<>();
          for (FileStatus folder : view.list(top)) {
            view.list(folder).forEach(file -> paths.add(file.path()));
          }
          return paths;
        });
  }

  private static List<String> contents(String table) throws IOException {
    List<String> paths = dataFiles(table);
    List<String> texts = new ArrayList<>();
    for (String path : paths == null ? List.<String>of() : paths) {
      texts.add(text(path));
    }
    return paths == null ? null : texts;
  }

  /** Hidden ones too. */
  private static List<String> allFiles(String folder) throws IOException {
    List<String> paths = new ArrayList<>();
    for (FileStatus entry : FileSystems.list(folder, name -> true)) {
      paths.addAll(entry.isFolder() ? allFiles(entry.path()) : List.of(entry.path()));
    }
    return paths;
  }

  private static void put(String path, String text) throws IOException {
    try (OutputStream out = FileSystems.of(path).create(path)) {
      out.write(text.getBytes(UTF_8));
    }
  }

  private static String text(String path) throws IOException {
    try (InputStream in = FileSystems.of(path).read(path)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private interface Numbered<T> {
    T run(int number) throws Exception;
  }

  private static <T> List<T> inThreads(int count, Numbered<T> work) throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(count);
    StorageSettings settings = FileSystems.settings();
    try {
      List<Future<T>> running =
          IntStream.range(0, count)
              .mapToObj(
                  n ->
                      threads.submit(
                          () -> {
                            try (Cancellation.Binding ignored = FileSystems.use(settings)) {
                              return work.run(n);
                            }
                          }))
              .toList();
      List<T> results = new ArrayList<>();
      for (Future<T> each : running) {
        results.add(each.get(2, TimeUnit.MINUTES));
      }
      return results;
    } finally {
      threads.shutdownNow();
    }
  }
}
