package dev.glint.cli.run;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.cli.print.ResultFormat;
import dev.glint.cli.run.StatementRunner.Destination;
import dev.glint.core.fs.Locations;
import dev.glint.core.text.Compression;
import dev.glint.formats.Formats;
import dev.glint.spi.format.FileFormat;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The file that {@code --output} or {@code .output} names, and what its name says that it holds.
 *
 * @param binary the format that writes it, or null if it is {@code text}
 */
public record ResultFile(
    String path, Compression compression, ResultFormat text, @Nullable FileFormat binary) {
  /**
   * The file in the format that is {@code given}, or in that of its name.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static ResultFile of(String path, @Nullable ResultFormat given) {
    String name = Locations.name(path).toLowerCase(Locale.ROOT);
    if (Compression.refusedSuffix(name) != null) {
      throw unwritable(path);
    }
    Compression compression = Compression.ofPath(name);
    String plain = Compression.withoutSuffix(name);
    int dot = plain.lastIndexOf('.');
    ResultFormat text =
        given != null ? given : textFormat(dot < 0 ? "txt" : plain.substring(dot + 1));
    if (text != null) {
      return new ResultFile(path, compression, text, null);
    }
    FileFormat binary = Formats.ofPath(name);
    if (binary == null
        || Set.of("csv", "xml").contains(binary.name())
        || compression != Compression.NONE) {
      throw unwritable(path);
    }
    return new ResultFile(path, compression, ResultFormat.TABLE, binary);
  }

  private static IllegalArgumentException unwritable(String path) {
    return new IllegalArgumentException(
        "Glint cannot write a file like "
            + path
            + ". End its name in .csv, .tsv, .json, .md, .txt, .parquet, .arrow, .orc or .avro."
            + " Text may be compressed, as in .csv.gz.");
  }

  private static @Nullable ResultFormat textFormat(String extension) {
    return switch (extension) {
      case "csv" -> ResultFormat.CSV;
      case "tsv", "tab" -> ResultFormat.TSV;
      case "json", "jsonl", "ndjson" -> ResultFormat.JSON;
      case "md", "markdown" -> ResultFormat.MARKDOWN;
      case "txt" -> ResultFormat.TABLE;
      default -> null;
    };
  }

  /** Runs a script. Its results replace the file only if all of it succeeds. */
  public void write(StatementRunner runner, String script) throws IOException {
    replace(
        out -> {
          Results results = new Results(this, destination(runner, out));
          runner.runScript(script, results.withoutAssignments());
          if (results.count == 0) {
            throw new IOException("The script has no query, so " + path + " was not written.");
          }
        });
  }

  /** Replaces the file by the contents, compressed as its name says. */
  void replace(OutputFile.Contents contents) throws IOException {
    OutputFile.write(
        path,
        stored -> {
          try (OutputStream out = new BufferedOutputStream(compression.compress(stored), 1 << 16)) {
            contents.writeTo(out);
          }
        });
  }

  boolean holdsOneResult() {
    return binary != null || text.holdsOneResult();
  }

  Destination destination(StatementRunner runner, OutputStream out) {
    if (binary != null) {
      return runner.savingTo(out, binary);
    }
    return OutputFile.isDevice(path) ? runner.printingTo(out, text) : runner.reportingTo(out, text);
  }

  /** Counts the results, and refuses a second one if the format holds only one table. */
  private static final class Results implements Destination {
    private final ResultFile file;
    private final Destination target;
    private int count;

    Results(ResultFile file, Destination target) {
      this.file = file;
      this.target = target;
    }

    @Override
    public long accept(String sql, ResolvedQuery query) throws IOException {
      if (count++ > 0 && file.holdsOneResult()) {
        throw new IOException(
            file.path + " can hold the result of one query, and the script has a second.");
      }
      return target.accept(sql, query);
    }
  }
}
