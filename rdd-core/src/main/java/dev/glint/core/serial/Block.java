package dev.glint.core.serial;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * An immutable run of entries: the unit that is shuffled, cached and spilled. Either each entry is
 * encoded in {@code bytes}, behind its length, and may point into {@code references}; or there are
 * no bytes, and the references are themselves the entries.
 *
 * @param sizeInBytes the heap that the block holds, references included
 */
public record Block(byte[] bytes, @Nullable Object[] references, int count, long sizeInBytes) {
  static final byte[] NO_BYTES = {};
  static final Object[] NO_REFERENCES = {};
  static final int OVERHEAD = 96;

  /** A block that holds {@code values} as they are. */
  public static Block ofObjects(@Nullable Object[] values, long sizeOfValues) {
    return new Block(NO_BYTES, values, values.length, sizeOfValues + 4L * values.length + OVERHEAD);
  }

  public boolean holdsObjects() {
    return bytes.length == 0;
  }

  /** Writes the block, serializing whatever it holds by reference. */
  public void writeTo(DataOutputStream out, SerializationContext codec) throws IOException {
    out.writeInt(count);
    out.writeLong(sizeInBytes);
    out.writeInt(bytes.length);
    out.write(bytes);
    out.writeInt(references.length);
    if (references.length > 0) {
      BlockEncoder encoder = new BlockEncoder(codec, BlockEncoder.Sharing.NOTHING);
      for (Object reference : references) {
        encoder.add(reference);
      }
      // This block refers to classes alone, and a block of classes refers to nothing.
      encoder.finish().writeTo(out, codec);
    }
  }

  public static Block readFrom(DataInputStream in, SerializationContext codec) throws IOException {
    int count = in.readInt();
    long size = in.readLong();
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    @Nullable Object[] references = new Object[in.readInt()];
    if (references.length > 0) {
      BlockDecoder decoder = new BlockDecoder(codec);
      decoder.open(readFrom(in, codec));
      for (int i = 0; decoder.nextEntry(); i++) {
        references[i] = decoder.read();
      }
    }
    return new Block(bytes, references, count, size);
  }
}
