package dev.glint.cluster;

import dev.glint.core.serial.Block;
import dev.glint.core.serial.BlockDecoder;
import dev.glint.core.serial.BlockEncoder;
import dev.glint.core.serial.JavaFormat;
import dev.glint.core.serial.SerializationContext;
import dev.glint.rdd.GlintException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Turns what travels between machines into bytes, so that Spark's serializer sees nothing else. */
final class Wire {
  private static final byte JAVA = 0;
  private static final byte ENCODED = 1;

  private Wire() {}

  static byte[] writeBlock(Block block, SerializationContext codec) {
    ByteArrayOutputStream bytes =
        new ByteArrayOutputStream((int) Math.min(block.sizeInBytes() + 1024, 1 << 24));
    try {
      block.writeTo(new DataOutputStream(bytes), codec);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static Block readBlock(byte[] bytes, SerializationContext codec) {
    try {
      return Block.readFrom(new DataInputStream(new ByteArrayInputStream(bytes)), codec);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A value in the encoding of RDD elements, which is compact and needs no marker interface. */
  static byte[] writeData(@Nullable Object value, SerializationContext codec) {
    BlockEncoder encoder = new BlockEncoder(codec, BlockEncoder.Sharing.NOTHING);
    encoder.add(value);
    return tagged(writeBlock(encoder.finish(), codec), ENCODED);
  }

  /** A value by Java serialization, which keeps the identities within it, if that can take it. */
  static byte[] writeObject(@Nullable Object value, SerializationContext codec) {
    try {
      return tagged(JavaFormat.write(value, codec.classes(), UnaryOperator.identity()), JAVA);
    } catch (IOException notSerializable) {
      return writeData(value, codec);
    }
  }

  /** The tag goes last, where neither reader looks. */
  private static byte[] tagged(byte[] bytes, byte tag) {
    byte[] longer = Arrays.copyOf(bytes, bytes.length + 1);
    longer[bytes.length] = tag;
    return longer;
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // The caller knows what was written; it may be null.
  static <T> T read(byte[] bytes, SerializationContext codec) {
    if (bytes[bytes.length - 1] == ENCODED) {
      BlockDecoder decoder = new BlockDecoder(codec);
      decoder.open(readBlock(bytes, codec));
      decoder.nextEntry();
      return (T) decoder.read();
    }
    try {
      return (T)
          JavaFormat.read(
              new ByteArrayInputStream(bytes), codec.classes(), UnaryOperator.identity());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** An exception, or its text and stack if it holds something that cannot be serialized. */
  static byte[] writeFailure(Throwable failure, SerializationContext codec) {
    try {
      return tagged(JavaFormat.write(failure, codec.classes(), UnaryOperator.identity()), JAVA);
    } catch (IOException | RuntimeException e) {
      GlintException standIn = new GlintException(failure.toString());
      standIn.setStackTrace(failure.getStackTrace());
      return writeObject(standIn, codec);
    }
  }
}
