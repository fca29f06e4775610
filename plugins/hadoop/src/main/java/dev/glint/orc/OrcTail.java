package dev.glint.orc;

import dev.glint.execution.memory.Arena;
import dev.glint.formats.block.BlockCompression;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.file.OpenFile;
import dev.glint.formats.file.Unreadable;
import java.util.ArrayList;
import java.util.List;

/**
 * The postscript and footer at the end of a file.
 *
 * @param statistics of the whole file, by column id
 * @param stripeStatistics the message that holds those of each stripe, unparsed
 */
record OrcTail(
    OrcLayout layout,
    List<Stripe> stripes,
    List<OrcStatistics> statistics,
    byte[] stripeStatistics) {
  private static final int FIRST_READ = 1 << 16;
  private static final int MAX_BLOCK_SIZE = 1 << 23;
  private static final int MAGIC_FIELD = 8000;
  private static final String MAGIC = "ORC";
  private static final String NOT_ORC = "it is not an ORC file, or its end is missing";
  private static final int PROLEPTIC = 2;

  /** In the order of the format's codes. */
  private static final List<BlockCompression> CODECS =
      List.of(
          BlockCompression.NONE,
          BlockCompression.DEFLATE,
          BlockCompression.SNAPPY,
          BlockCompression.LZO,
          BlockCompression.LZ4,
          BlockCompression.ZSTD,
          BlockCompression.BROTLI);

  private record Postscript(
      long footerLength,
      long statisticsLength,
      BlockCompression compression,
      int blockSize,
      int writerVersion) {}

  static OrcTail read(DataFile data) {
    try (OpenFile file = new OpenFile(data);
        Arena arena = Arena.unlimited()) {
      Unreadable.unless(data.size() > MAGIC.length(), NOT_ORC);
      int length = (int) Math.min(FIRST_READ, data.size());
      byte[] last = file.read(data.size() - length, length);
      int scriptLength = last[length - 1] & 0xFF;
      Unreadable.unless(scriptLength < length, NOT_ORC);
      Postscript script =
          postscript(new ProtobufReader(last, length - 1 - scriptLength, length - 1), file);
      long footerStart = data.size() - 1 - scriptLength - script.footerLength;
      Unreadable.unless(footerStart >= script.statisticsLength, "its footer lies outside the file");
      long statisticsStart = footerStart - script.statisticsLength;
      OrcInput in = new OrcInput(file, script.compression, script.blockSize, arena);
      in.hold(data.size() - length, last);
      return footer(
          new ProtobufReader(in.readAll(footerStart, script.footerLength)),
          script,
          data,
          statisticsStart,
          in.readAll(statisticsStart, script.statisticsLength));
    } catch (Unreadable e) {
      throw e.in(data, "the footer");
    }
  }

  private static Postscript postscript(ProtobufReader in, OpenFile file) {
    long footerLength = 0;
    long statisticsLength = 0;
    int codec = 0;
    int blockSize = 1 << 18;
    int writerVersion = 0;
    List<Long> version = new ArrayList<>();
    String magic = null;
    try {
      while (in.next()) {
        switch (in.field()) {
          case 1 -> footerLength = in.number();
          case 2 -> codec = in.number(Integer.MAX_VALUE);
          case 3 -> blockSize = in.number(MAX_BLOCK_SIZE);
          case 4 -> in.addNumbers(version);
          case 5 -> statisticsLength = in.number();
          case 6 -> writerVersion = in.number(Integer.MAX_VALUE);
          case MAGIC_FIELD -> magic = in.text();
          default -> {}
        }
      }
    } catch (Unreadable e) {
      throw new Unreadable(NOT_ORC, e);
    }
    // Hive 0.11 wrote the magic at the start alone.
    String found =
        magic != null
            ? magic
            : new String(file.read(0, MAGIC.length()), java.nio.charset.StandardCharsets.UTF_8);
    Unreadable.unless(found.equals(MAGIC) && footerLength > 0, NOT_ORC);
    Unreadable.unless(codec < CODECS.size(), "it is compressed with an unknown codec");
    Unreadable.unless(
        version.isEmpty() || version.get(0) == 0, "it is of an unreleased version of ORC");
    return new Postscript(
        footerLength, statisticsLength, CODECS.get(codec), blockSize, writerVersion);
  }

  private static OrcTail footer(
      ProtobufReader in,
      Postscript script,
      DataFile file,
      long contentEnd,
      byte[] stripeStatistics) {
    List<Stripe> stripes = new ArrayList<>();
    List<ProtobufReader> types = new ArrayList<>();
    List<OrcStatistics> statistics = new ArrayList<>();
    long rows = -1;
    int stride = 0;
    boolean proleptic = false;
    while (in.next()) {
      switch (in.field()) {
        case 3 -> stripes.add(Stripe.read(in.message(), contentEnd));
        case 4 -> types.add(in.message());
        case 6 -> rows = in.number();
        case 7 -> statistics.add(OrcStatistics.read(in.message()));
        case 8 -> stride = in.number(Integer.MAX_VALUE);
        case 10 -> throw new Unreadable("it has encrypted columns, which Glint does not read");
        case 11 -> proleptic = in.number() == PROLEPTIC;
        default -> {}
      }
    }
    OrcTail tail =
        new OrcTail(
            new OrcLayout(
                file,
                OrcType.root(types),
                script.compression,
                script.blockSize,
                stride,
                proleptic,
                script.writerVersion),
            stripes,
            statistics,
            stripeStatistics);
    Unreadable.unless(rows < 0 || rows == tail.rows(), "its stripes do not add up to its rows");
    return tail;
  }

  long rows() {
    long rows = 0;
    for (Stripe stripe : stripes) {
      rows += stripe.rows();
    }
    return rows;
  }

  /** The stripes that have rows, and that their statistics do not rule out. */
  List<Stripe> stripesFor(OrcPruner pruner) {
    List<Stripe> kept = new ArrayList<>();
    ProtobufReader in = new ProtobufReader(stripeStatistics);
    try {
      for (Stripe stripe : stripes) {
        List<ProtobufReader> columns = new ArrayList<>();
        if (pruner.hasChecks() && in.next()) {
          for (ProtobufReader each = in.message(); each.next(); ) {
            columns.add(each.message());
          }
        }
        if (stripe.rows() > 0
            && pruner.mayMatch(
                id ->
                    id < columns.size()
                        ? OrcStatistics.read(columns.get(id).copy())
                        : OrcStatistics.UNKNOWN,
                stripe.rows())) {
          kept.add(stripe);
        }
      }
    } catch (Unreadable e) {
      throw e.in(layout.file(), "the statistics");
    }
    return kept;
  }
}
