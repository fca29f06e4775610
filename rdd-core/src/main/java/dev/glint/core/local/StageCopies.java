package dev.glint.core.local;

import dev.glint.core.backend.JobFailure;
import dev.glint.core.lineage.TaskLocal;
import dev.glint.core.memory.SizedValue;
import dev.glint.core.serial.Classes;
import dev.glint.core.serial.JavaFormat;
import dev.glint.core.serial.SerializationPath;
import dev.glint.core.serial.Shared;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

/** Serializes a stage once, so that each task can run a copy of its own. */
final class StageCopies {
  /** Stands for an object that is not copied. */
  private record Kept(int index) implements Serializable {}

  private final List<Object> kept = new ArrayList<>();
  private final boolean strict;
  private boolean needsCopies;

  private StageCopies(boolean strict) {
    this.strict = strict;
    this.needsCopies = strict;
  }

  /**
   * A source of copies, or of the stage itself if nothing in it needs copying.
   *
   * @param strict whether to copy in any case, and to refuse what a cluster would refuse
   */
  @SuppressWarnings("unchecked") // A copy has the type of its original.
  static <S> Callable<S> of(S stage, Classes classes, boolean strict) throws JobFailure {
    StageCopies copies = new StageCopies(strict);
    byte[] bytes;
    try {
      bytes = JavaFormat.write(stage, classes, copies::replace);
    } catch (NotSerializableException e) {
      throw new JobFailure(
          "Task not serializable: " + SerializationPath.explain(stage, e.getMessage()), e);
    } catch (IOException | StackOverflowError e) {
      throw new JobFailure("Task not serializable: " + e, e);
    }
    if (!copies.needsCopies) {
      return () -> stage;
    }
    return () -> (S) JavaFormat.read(new ByteArrayInputStream(bytes), classes, copies::resolve);
  }

  private Object replace(Object object) {
    needsCopies |= object instanceof TaskLocal local && local.needsOwnCopy();
    if (object instanceof Shared
        || object instanceof SizedValue
        || !strict && !(object instanceof Serializable)) {
      kept.add(object);
      return new Kept(kept.size() - 1);
    }
    return object;
  }

  private Object resolve(Object object) {
    return object instanceof Kept token ? kept.get(token.index()) : object;
  }
}
