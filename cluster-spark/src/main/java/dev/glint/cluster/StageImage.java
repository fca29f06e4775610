package dev.glint.cluster;

import dev.glint.core.backend.JobFailure;
import dev.glint.core.memory.SizedValue;
import dev.glint.core.serial.JavaFormat;
import dev.glint.core.serial.SerializationContext;
import dev.glint.core.serial.SerializationException;
import dev.glint.core.serial.SerializationPath;
import dev.glint.core.serial.SharedAcrossTasks;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.Serializable;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * A stage as bytes. Each task gets its own copy of the functions, but what is {@link
 * SharedAcrossTasks}, such as the elements of a parallelized list, is read only once on each
 * executor.
 */
record StageImage(UUID id, byte[] own, byte[] shared) implements Serializable {
  private static final int REMEMBERED = 8;
  private static final Map<UUID, SoftReference<List<Object>>> RECENT = new LinkedHashMap<>();

  /** Stands for the shared object at an index. */
  private record Kept(int index) implements Serializable {}

  /** Serializes a stage on the driver, so that a fault in it is found before any task starts. */
  static StageImage of(Serializable stage, SerializationContext codec) throws JobFailure {
    List<Object> kept = new ArrayList<>();
    try {
      byte[] own =
          JavaFormat.write(
              stage,
              codec.classes(),
              object -> {
                if (!(object instanceof SharedAcrossTasks || object instanceof SizedValue)) {
                  return object;
                }
                kept.add(object);
                return new Kept(kept.size() - 1);
              });
      return new StageImage(UUID.randomUUID(), own, Wire.writeObject(kept, codec));
    } catch (NotSerializableException e) {
      throw new JobFailure(
          "Task not serializable: " + SerializationPath.explain(stage, e.getMessage()), e);
    } catch (IOException | SerializationException | StackOverflowError e) {
      throw new JobFailure("Task not serializable: " + e, e);
    }
  }

  /** A copy of the stage. It is made inside the task, so that accumulators find their task. */
  Object copy(SerializationContext codec) throws IOException {
    List<Object> kept = sharedObjects(codec);
    return JavaFormat.read(
        new ByteArrayInputStream(own),
        codec.classes(),
        object -> object instanceof Kept token ? kept.get(token.index()) : object);
  }

  private List<Object> sharedObjects(SerializationContext codec) {
    synchronized (RECENT) {
      SoftReference<List<Object>> known = RECENT.get(id);
      List<Object> kept = known == null ? null : known.get();
      if (kept == null) {
        kept = Wire.read(shared, codec);
        RECENT.put(id, new SoftReference<>(kept));
        if (RECENT.size() > REMEMBERED) {
          RECENT.remove(RECENT.keySet().iterator().next());
        }
      }
      return kept;
    }
  }
}
