package dev.glint.execution.simd;

import dev.glint.jit.OutOfLine;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** Looks at 32 bytes at once. JDK 17 does not compile a mask into bits, so it loses there. */
final class VectorDelimiters implements DelimiterLoops {
  private static final VectorSpecies<Byte> BYTES = ByteVector.SPECIES_256;
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  /** Moves the control characters to the least of the signed bytes. */
  private static final byte SHIFT = Byte.MIN_VALUE;

  @OutOfLine
  @Override
  public void mark(byte[] text, int words, byte separator, byte lineEnd, byte[] marks) {
    int whole = words & -4;
    for (int i = 0; i < whole; i += 4) {
      ByteVector bytes = ByteVector.fromArray(BYTES, text, 8 * i);
      long found =
          bytes
              .eq(separator)
              .or(bytes.eq(lineEnd))
              .or(bytes.add(SHIFT).compare(VectorOperators.LE, (byte) ('\r' + SHIFT)))
              .toLong();
      INTS.set(marks, i, (int) found);
    }
    ScalarDelimiters.markWords(text, whole, words, separator, lineEnd, marks);
  }
}
