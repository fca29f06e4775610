package dev.glint.core.serial;

import java.io.Serializable;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the encoders and decoders of one context share. Safe for any thread. */
public final class SerializationContext {
  private static final int STRIPES = 128;
  private static final int SPACING = 16;

  private final Tuples tuples;
  private final Classes classes;
  private final boolean stored;
  private volatile @Nullable SerializationContext forFiles;

  /** Idle Kryos, spaced out so that threads, which each go to their own, share no cache line. */
  private final AtomicReferenceArray<@Nullable KryoFormat> idle =
      new AtomicReferenceArray<>(STRIPES * SPACING);

  public SerializationContext(Tuples tuples) {
    this(tuples, new Classes(), false);
  }

  private SerializationContext(Tuples tuples, Classes classes, boolean stored) {
    this.stored = stored;
    this.tuples = tuples;
    this.classes = classes;
  }

  /**
   * A codec for one thread to read a file that anyone may have written. It builds only {@link
   * AllowedClasses}, for the program that has the given class.
   */
  public SerializationContext forUntrusted(String path, @Nullable Class<?> program) {
    return new SerializationContext(tuples, classes.allowedIn(path, program), true);
  }

  /** The codec of object files, which keeps to the encodings that their format has. */
  public SerializationContext forFiles() {
    SerializationContext known = forFiles;
    if (known == null) {
      known = new SerializationContext(tuples, classes, true);
      forFiles = known;
    }
    return known;
  }

  /** Whether the bytes outlive the job, and so cannot use the quicker encodings of shuffles. */
  boolean isStored() {
    return stored;
  }

  /**
   * Whether the Kryo that would be loaded is of Glint's version, not one that Spark has put first.
   */
  public static boolean hasItsOwnKryo() {
    return KryoFormat.Version.isExpected();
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
    BlockEncoder encoder = new BlockEncoder(this, BlockEncoder.Sharing.SIZED_VALUES);
    encoder.add(value);
    Block block = encoder.finish();
    return () -> {
      BlockDecoder decoder = new BlockDecoder(this);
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

  /**
   * Kryo is loaded by the first call, which many programs never make.
   *
   * @param nesting how many Kryos this thread is in the middle of using
   */
  KryoFormat borrowKryo(int nesting) {
    KryoFormat kryo = idle.getAndSet(place(nesting), null);
    return kryo != null ? kryo : new KryoFormat(this, nesting);
  }

  void giveBack(KryoFormat kryo) {
    idle.setRelease(place(kryo.nesting()), kryo);
  }

  private static int place(int nesting) {
    return (int) (Thread.currentThread().getId() % STRIPES) * SPACING + nesting % SPACING;
  }
}
