package dev.glint.formats.parquet.write;

import dev.glint.error.GeneralErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.formats.parquet.encoding.PageChecksum;
import dev.glint.formats.parquet.encoding.PageCompressor;
import dev.glint.formats.parquet.encoding.RunEncoder;
import dev.glint.formats.parquet.encoding.Sink;
import dev.glint.formats.parquet.metadata.ParquetLimits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;

/** The buffers in which a file's pages are put together, one at a time. */
final class PageBuilder {
  private final PageCompressor compressor;
  private final boolean checksums;
  private final Sink body;
  private final Sink spare;

  PageBuilder(WriteOptions options, Arena arena) {
    this.checksums = options.checksums();
    this.compressor = new PageCompressor(options.codec(), options.zstdLevel());
    this.body = new Sink(arena);
    this.spare = new Sink(arena);
  }

  /** Starts a page, and returns where its body goes. */
  Sink start() {
    body.truncate(0);
    return body;
  }

  /** Appends levels to the body, after their length; there are none if the greatest is 0. */
  void addLevels(int[] levels, int count, int greatest) {
    if (greatest > 0) {
      long start = body.length();
      body.extend(4);
      RunEncoder.encode(levels, count, RunEncoder.width(greatest), body);
      Memory.putInt(body.address() + start, (int) (body.length() - start - 4));
    }
  }

  /** Appends the header and the compressed body; returns the size that they have uncompressed. */
  long finish(PageHeader header, Sink out) throws IOException {
    checkSize(body);
    Sink stored = compressor.compress(body, spare);
    checkSize(stored);
    header
        .setUncompressed_page_size((int) body.length())
        .setCompressed_page_size((int) stored.length());
    if (checksums) {
      header.setCrc((int) PageChecksum.of(stored.address(), (int) stored.length()));
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Util.writePageHeader(header, bytes);
    out.write(bytes.toByteArray());
    out.write(stored.address(), stored.length());
    return bytes.size() + body.length();
  }

  private static void checkSize(Sink page) {
    if (page.length() > ParquetLimits.PAGE_BYTES) {
      throw GeneralErrors.limitExceeded("A Parquet page", ParquetLimits.PAGE_BYTES + " bytes");
    }
  }
}
