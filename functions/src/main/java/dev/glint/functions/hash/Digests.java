package dev.glint.functions.hash;

import dev.glint.error.GeneralErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Buffer;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;
import dev.glint.functions.kernel.HexDigits;
import java.security.DigestException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import org.jspecify.annotations.Nullable;

/** Computes digests in hexadecimal for one task, without allocating. */
final class Digests {
  private final byte[] chunk = new byte[1 << 10];
  private final Buffer result;
  private String algorithm = "";
  private @Nullable MessageDigest digest;

  Digests(Arena arena) {
    this.result = arena.newBuffer();
  }

  /** Appends the digest of a row's bytes. */
  void append(String wanted, Vector values, int row, FlatVector out) {
    BytesVector bytes = (BytesVector) values.base();
    long address = bytes.address(values.index(row));
    int length = bytes.length(values.index(row));
    try {
      if (digest == null || !wanted.equals(algorithm)) {
        digest = MessageDigest.getInstance(wanted);
        algorithm = wanted;
      }
      for (int done = 0; done < length; done += chunk.length) {
        int count = Math.min(chunk.length, length - done);
        Memory.copy(address + done, chunk, 0, count);
        digest.update(chunk, 0, count);
      }
      int size = digest.digest(chunk, 0, chunk.length);
      Memory.copy(chunk, 0, result.ensure(size), size);
      HexDigits.appendBytes(result.address(), size, false, (BytesVector) out);
    } catch (NoSuchAlgorithmException | DigestException e) {
      throw GeneralErrors.unsupported(wanted + " on this Java runtime").causedBy(e);
    }
  }
}
