package dev.glint.core.serial;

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
    if (value == null
        || value instanceof String
        || value instanceof Long
        || value instanceof Integer
        || value instanceof Double) {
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
