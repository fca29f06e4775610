package dev.glint.formats.parquet.metadata;

import dev.glint.core.fs.FileRanges;
import dev.glint.error.ParquetErrors;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.file.OpenFile;
import dev.glint.formats.file.Unreadable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads footers, and keeps the most recently used ones for the version of their file. */
public final class FooterCache {
  /** Counted as stored; a parsed footer takes about four times as much. */
  private static final long MAX_CACHED_BYTES =
      Math.max(8 << 20, Math.min(Runtime.getRuntime().maxMemory() / 128, 256 << 20));

  private static final int ENTRY_OVERHEAD = 256;

  /** A file this new could be rewritten without its time changing, on a coarse clock. */
  private static final long SETTLING_MILLIS = 2000;

  /** The end of a remote file that is fetched in the hope that the whole footer is in it. */
  private static final int REMOTE_TAIL_BYTES = 64 << 10;

  private static final int MAGIC = 'P' | 'A' << 8 | 'R' << 16 | '1' << 24;
  private static final int ENCRYPTED_MAGIC = 'P' | 'A' << 8 | 'R' << 16 | 'E' << 24;

  private record Cached(DataFile file, ParquetFooter footer) {
    long weight() {
      return file.size() - footer.offset() + ENTRY_OVERHEAD;
    }
  }

  /**
   * The JDK's LRU map: Guava's cache loads over 100 classes, a twentieth of a small query's time.
   */
  private static final Map<String, Cached> CACHE = new LinkedHashMap<>(16, 0.75f, true);

  private static long cachedBytes;

  private FooterCache() {}

  public static ParquetFooter of(DataFile file) {
    ParquetFooter footer = lookUp(file);
    if (footer == null) {
      footer = read(file);
      if (file.isPinned()
          || Math.abs(System.currentTimeMillis() - file.modified() / 1_000_000) > SETTLING_MILLIS) {
        keep(new Cached(file, footer));
      }
    }
    return footer;
  }

  public static boolean has(DataFile file) {
    return lookUp(file) != null;
  }

  /** What is read of a file for its footer. */
  public static FileRanges.Extent extent(DataFile file, ParquetFooter footer) {
    long start = Math.min(footer.offset(), file.size() - tailBytes(file));
    return new FileRanges.Extent(start, file.size() - start);
  }

  private static int tailBytes(DataFile file) {
    return file.isRemote() ? (int) Math.min(REMOTE_TAIL_BYTES, file.size()) : 8;
  }

  private static synchronized @Nullable ParquetFooter lookUp(DataFile file) {
    Cached cached = CACHE.get(file.path());
    return cached != null && cached.file.equals(file) ? cached.footer : null;
  }

  /** The newest entry stays whatever its size, or every task would parse it again. */
  private static synchronized void keep(Cached entry) {
    Cached replaced = CACHE.put(entry.file.path(), entry);
    cachedBytes += entry.weight() - (replaced == null ? 0 : replaced.weight());
    Iterator<Cached> oldest = CACHE.values().iterator();
    while (cachedBytes > MAX_CACHED_BYTES && CACHE.size() > 1) {
      cachedBytes -= oldest.next().weight();
      oldest.remove();
    }
  }

  private static ParquetFooter read(DataFile file) {
    if (file.size() < 12) {
      throw ParquetErrors.notParquet(file.path(), "it has only " + file.size() + " bytes");
    }
    try (OpenFile open = new OpenFile(file)) {
      byte[] end = open.read(file.size() - tailBytes(file), tailBytes(file));
      ByteBuffer tail = ByteBuffer.wrap(end, end.length - 8, 8);
      long length = Integer.toUnsignedLong(tail.order(ByteOrder.LITTLE_ENDIAN).getInt());
      int magic = tail.getInt();
      Unreadable.unless(magic != ENCRYPTED_MAGIC, "Glint does not read encrypted files");
      if (magic != MAGIC) {
        throw ParquetErrors.notParquet(file.path(), "it does not end with the mark PAR1");
      }
      Unreadable.unless(length <= file.size() - 12, "it claims to be longer than the file");
      long offset = file.size() - 8 - length;
      byte[] bytes = new byte[ParquetLimits.check(length, ParquetLimits.FOOTER_BYTES, "bytes")];
      int known = Math.min(bytes.length, end.length - 8);
      System.arraycopy(end, end.length - 8 - known, bytes, bytes.length - known, known);
      open.read(offset, ByteBuffer.wrap(bytes, 0, bytes.length - known));
      file.checkReadUnchanged();
      return ParquetFooter.parse(bytes, offset);
    } catch (Unreadable e) {
      throw e.in(file, "the footer");
    }
  }
}
