package dev.glint.connect.python;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A function or class as a client has pickled it.
 *
 * @param pickles one; or several functions, each of the result of the one before; or a table
 *     function's class and what its {@code analyze} gave
 * @param version that of the client's Python, such as 3.12
 */
record PythonCode(
    String name, EvalType kind, List<Pickle> pickles, String version, boolean deterministic)
    implements Serializable {
  PythonCode(String name, int evalType, byte[] pickle, String version, boolean deterministic) {
    this(name, EvalType.of(evalType), List.of(new Pickle(pickle)), version, deterministic);
  }

  /** This code with more pickles after its own. */
  PythonCode followedBy(List<Pickle> more) {
    return new PythonCode(
        name,
        kind,
        Stream.concat(pickles.stream(), more.stream()).toList(),
        version,
        deterministic);
  }

  /** Bytes that only Python reads. Plans do not show them, as they may hold any captured value. */
  @SuppressWarnings("ArrayRecordComponent")
  record Pickle(byte[] bytes) implements Serializable {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Pickle that && Arrays.equals(bytes, that.bytes);
    }

    @Override
    public int hashCode() {
      return bytes.length;
    }

    @Override
    public String toString() {
      return bytes.length + " bytes";
    }
  }
}
