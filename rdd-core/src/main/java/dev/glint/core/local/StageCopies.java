package dev.glint.core.local;

import dev.glint.core.backend.JobFailure;
import dev.glint.core.memory.SizedValue;
import dev.glint.core.serial.Classes;
import dev.glint.core.serial.JavaFormat;
import dev.glint.core.serial.SerializationPath;
import dev.glint.core.serial.SharedAcrossTasks;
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

  private StageCopies() {}

  /** A source of copies. It refuses what a cluster would refuse. */
  @SuppressWarnings("unchecked") // A copy has the type of its original.
  static <S> Callable<S> of(S stage, Classes classes) throws JobFailure {
    StageCopies copies = new StageCopies();
    byte[] bytes;
    try {
      bytes = JavaFormat.write(stage, classes, copies::replace);
    } catch (NotSerializableException e) {
      throw new JobFailure(
          "Task not serializable: " + SerializationPath.explain(stage, e.getMessage()), e);
    } catch (IOException | StackOverflowError e) {
      throw new JobFailure("Task not serializable: " + e, e);
    }
    return () -> (S) JavaFormat.read(new ByteArrayInputStream(bytes), classes, copies::resolve);
  }

  private Object replace(Object object) {
    if (object instanceof SharedAcrossTasks || object instanceof SizedValue) {
      kept.add(object);
      return new Kept(kept.size() - 1);
    }
    return object;
  }

  private Object resolve(Object object) {
    return object instanceof Kept token ? kept.get(token.index()) : object;
  }
}
