package dev.glint.rdd;

import dev.glint.core.files.CheckpointFormat;
import dev.glint.core.files.ObjectFileNode;
import dev.glint.core.files.RddOutput;
import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import dev.glint.core.lineage.Lineage;
import dev.glint.core.lineage.Node;
import dev.glint.core.lineage.ResultStage;
import dev.glint.core.task.Cancellation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Saves the RDDs that asked for a checkpoint, once a job has used them. */
final class Checkpoints {
  private final GlintContext context;
  private final Set<Node<?>> requested =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));
  private volatile @Nullable String folder;

  Checkpoints(GlintContext context) {
    this.context = context;
  }

  void setFolder(String path) {
    try (Cancellation.Binding ignored = FileSystems.use(context.jobs.storage())) {
      String own = Locations.child(Locations.toPath(path), UUID.randomUUID().toString());
      FileSystems.of(own).createFolder(own);
      folder = own;
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot make a checkpoint folder in " + path + ": " + e, e);
    }
  }

  Optional<String> folder() {
    return Optional.ofNullable(folder).map(Locations::toUri);
  }

  static Optional<String> fileOf(Node<?> node) {
    return node.isCheckpointed()
        ? Optional.ofNullable(node.parents().get(0).name())
        : Optional.empty();
  }

  void request(Node<?> node) {
    if (folder == null) {
      throw new GlintException("Call setCheckpointDir on the context before checkpoint on an RDD.");
    }
    if (!node.isCheckpointed()) {
      requested.add(node);
    }
  }

  void saveThoseBehind(Node<?> last) {
    if (requested.isEmpty()) {
      return;
    }
    for (Node<?> node : Lineage.nearest(last, requested::contains)) {
      if (requested.remove(node)) {
        try (Cancellation.Binding ignored = FileSystems.use(context.jobs.storage())) {
          save(node);
        } finally {
          request(node);
        }
      }
    }
  }

  private <T> void save(Node<T> node) {
    String target =
        Locations.toUri(Locations.child(Objects.requireNonNull(folder), "rdd-" + node.id()));
    int[] partitions = IntStream.range(0, node.partitionCount()).toArray();
    RddOutput.<T>save(
        target,
        new CheckpointFormat(),
        action -> {
          String[] drafts = new String[partitions.length];
          context.jobs.run(
              new ResultStage<>(node, action), partitions, (index, draft) -> drafts[index] = draft);
          return List.of(drafts);
        });
    Node<T> saved = ObjectFileNode.ofCheckpoint(target);
    saved.setName(target);
    saved.partitionCount();
    node.replaceLineage(saved);
  }
}
