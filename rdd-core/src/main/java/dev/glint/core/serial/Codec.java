package dev.glint.core.serial;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;

/** What the encoders and decoders of one context share. Safe for any thread. */
public final class Codec {
  private static final int MAX_IDLE = 64;

  private final Tuples tuples;
  private final Classes classes = new Classes();
  private final Deque<KryoFormat> idle = new ArrayDeque<>();

  public Codec(Tuples tuples) {
    this.tuples = tuples;
  }

  public Tuples tuples() {
    return tuples;
  }

  public Classes classes() {
    return classes;
  }

  /** Gives a new deep copy of {@code value}, as it is now, each time it is asked. */
  @SuppressWarnings({"unchecked", "NullAway"}) // A copy is null only if the value is.
  public <T> Supplier<T> copier(T value) {
    if (Immutability.holdsFor(value, tuples)) {
      return () -> value;
    }
    Encoder encoder = new Encoder(this, Encoder.Sharing.SIZED_VALUES);
    encoder.add(value);
    Block block = encoder.finish();
    return () -> {
      Decoder decoder = new Decoder(this);
      decoder.open(block);
      decoder.nextEntry();
      return (T) decoder.read();
    };
  }

  /**
   * A value that can be changed without affecting {@code value}. That is a copy, unless the value
   * is immutable, or is not {@link Serializable} and so makes no promise to survive copying.
   */
  public <T> T detach(T value) {
    return value instanceof Serializable && !Immutability.holdsFor(value, tuples)
        ? copier(value).get()
        : value;
  }

  /** Kryo is loaded by the first call, which many programs never make. */
  KryoFormat borrowKryo() {
    synchronized (idle) {
      if (!idle.isEmpty()) {
        return idle.pop();
      }
    }
    return new KryoFormat(this);
  }

  void giveBack(KryoFormat kryo) {
    synchronized (idle) {
      if (idle.size() < MAX_IDLE) {
        idle.push(kryo);
      }
    }
  }
}
