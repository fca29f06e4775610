package dev.glint.delta.log;

import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import dev.glint.core.settings.StorageSettings;
import dev.glint.error.DeltaErrors;
import dev.glint.error.FileErrors;
import dev.glint.error.GeneralErrors;
import dev.glint.error.SqlError;
import dev.glint.formats.table.DeletedRows;
import dev.glint.spi.FileSystem;
import io.delta.kernel.internal.deletionvectors.Base85Codec;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.BitSet;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.IntConsumer;
import org.roaringbitmap.RoaringBitmap;

/**
 * The rows that have been deleted from a file.
 *
 * @param place the path of the file that holds the bitmap, or if {@code inline} its encoded bytes
 */
public record DeletionVector(
    String place, boolean inline, long offset, int size, long count, StorageSettings storage)
    implements DeletedRows {
  private static final int PORTABLE_MAGIC = 1681511377;
  private static final int NATIVE_MAGIC = 1681511376;

  /** Null if the file has none. */
  public static @Nullable DeletionVector of(LoggedFile file, String root) {
    LogObject vector = file.deletionVector();
    if (vector.members().isEmpty()) {
      return null;
    }
    String text = vector.text("pathOrInlineDv");
    String kind = vector.text("storageType");
    String place =
        switch (kind) {
          case "i" -> text;
          case "p" -> LoggedFile.resolve(root, text);
          case "u" -> {
            int prefix = text.length() - Base85Codec.ENCODED_UUID_LENGTH;
            String name =
                "deletion_vector_" + Base85Codec.decodeUUID(text.substring(prefix)) + ".bin";
            yield Locations.child(
                root, prefix == 0 ? name : text.substring(0, prefix) + "/" + name);
          }
          default ->
              throw DeltaErrors.damaged(
                  file.path(root), "has a deletion vector of the kind " + kind);
        };
    boolean inline = kind.equals("i");
    return new DeletionVector(
        place,
        inline,
        vector.number("offset", 0),
        (int) vector.number("sizeInBytes", 0),
        vector.number("cardinality", 0),
        FileSystems.settingsFor(inline ? root : place));
  }

  @Override
  public BitSet load() {
    BitSet rows = new BitSet();
    try {
      ByteBuffer bytes =
          (inline ? ByteBuffer.wrap(Base85Codec.decodeBytes(place, size)) : stored())
              .order(ByteOrder.LITTLE_ENDIAN);
      int magic = bytes.getInt();
      if (magic != PORTABLE_MAGIC && magic != NATIVE_MAGIC) {
        throw damaged("is no deletion vector");
      }
      long bitmaps = magic == PORTABLE_MAGIC ? bytes.getLong() : bytes.getInt();
      if (bitmaps > 0) {
        // The key or the length of the bitmap that has the lowest rows.
        int first = bytes.getInt();
        RoaringBitmap bitmap = new RoaringBitmap();
        bitmap.deserialize(bytes.slice());
        if (bitmaps > 1
            || (magic == PORTABLE_MAGIC && first != 0)
            || (!bitmap.isEmpty() && bitmap.last() < 0)) {
          throw GeneralErrors.limitExceeded(
              "A file with a deletion vector", Integer.MAX_VALUE + " rows");
        }
        bitmap.forEach((IntConsumer) rows::set);
      }
    } catch (IOException | java.nio.BufferUnderflowException | IllegalArgumentException e) {
      throw damaged("cannot be decoded").causedBy(e);
    }
    if (rows.cardinality() != count) {
      throw damaged("has " + rows.cardinality() + " deleted rows, and the log says " + count);
    }
    return rows;
  }

  /** In a file, the bytes lie between their length and their checksum. */
  private ByteBuffer stored() {
    ByteBuffer bytes = ByteBuffer.allocate(size + 2 * Integer.BYTES);
    try (FileSystem.RangeReader file = FileSystems.of(place, storage).open(place)) {
      while (bytes.hasRemaining()) {
        if (file.read(offset + bytes.position(), bytes) < 0) {
          throw damaged("ends too early");
        }
      }
    } catch (IOException e) {
      throw FileErrors.cannotRead(place, e);
    }
    CRC32 checksum = new CRC32();
    checksum.update(bytes.array(), Integer.BYTES, size);
    if (bytes.getInt(0) != size
        || bytes.getInt(Integer.BYTES + size) != (int) checksum.getValue()) {
      throw damaged("fails its checksum");
    }
    return bytes.slice(Integer.BYTES, size);
  }

  private SqlError damaged(String problem) {
    return DeltaErrors.damaged(inline ? "a deletion vector in the log" : place, problem);
  }
}
