package dev.glint.core.files;

import dev.glint.core.commit.Commit;
import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import dev.glint.core.lineage.ResultStage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Saves an RDD as a new folder, with a file for each partition. */
public final class RddOutput {
  private RddOutput() {}

  /** {@code job} runs an action on every partition, and gives one attempt's result for each. */
  public static <T> void save(
      String location,
      PartWriter writer,
      java.util.function.Function<ResultStage.Action<T, String>, List<String>> job) {
    String path = Locations.toPath(location);
    try (Commit commit = Commit.to(path)) {
      if (commit.exists()) {
        throw exists(path);
      }
      List<Commit.Addition> files = new ArrayList<>();
      for (String draft : job.apply(drafting(commit.drafts(), writer))) {
        String name = String.format(Locale.ROOT, "part-%05d%s", files.size(), writer.extension());
        files.add(new Commit.Addition(draft, name));
      }
      if (files.isEmpty()) {
        String marker = Commit.draftIn(commit.drafts());
        FileSystems.of(marker).create(marker).close();
        files.add(new Commit.Addition(marker, Commit.SUCCESS));
      }
      if (!commit.publish(exists -> exists ? null : new Commit.Changes(files, List.of()))) {
        throw exists(path);
      }
      commit.markSuccess();
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot write to " + path + ": " + e, e);
    }
  }

  private static <T> ResultStage.Action<T, String> drafting(String drafts, PartWriter writer) {
    return (elements, task) -> {
      String draft = Commit.draftIn(drafts);
      try (OutputStream out = FileSystems.of(draft).create(draft)) {
        writer.write(elements, out, task);
      }
      return draft;
    };
  }

  private static UncheckedIOException exists(String path) {
    return new UncheckedIOException(
        path + " already exists. Delete it, or save to another path.",
        new FileAlreadyExistsException(path));
  }
}
