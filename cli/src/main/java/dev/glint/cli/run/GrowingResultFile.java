package dev.glint.cli.run;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.cli.run.StatementRunner.Destination;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/**
 * The file of the shell's {@code .output}. After each query it is whole, and holds the results of
 * all that have succeeded. They are also kept in a temporary file, since not every store can
 * append.
 */
public final class GrowingResultFile implements Destination, Closeable {
  private final ResultFile file;
  private final FileChannel results;
  private final Destination target;
  private boolean written;

  public GrowingResultFile(ResultFile file, StatementRunner runner) throws IOException {
    OutputFile.checkLocal(file.path());
    this.file = file;
    this.results =
        FileChannel.open(
            Files.createTempFile("glint-output", null),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
    this.target = file.destination(runner, Channels.newOutputStream(results));
  }

  public String path() {
    return file.path();
  }

  @Override
  public long accept(String sql, ResolvedQuery query) throws IOException {
    if (written && file.holdsOneResult()) {
      throw new IOException(
          file.path()
              + " can hold the result of one query, and has it. Name another file, or go back to the terminal with .output alone.");
    }
    // A device has taken the earlier results already.
    long kept = OutputFile.isDevice(file.path()) ? 0 : results.size();
    results.truncate(kept).position(kept);
    try {
      long rows = target.accept(sql, query);
      file.replace(out -> Channels.newInputStream(results.position(0)).transferTo(out));
      kept = results.size();
      written = true;
      return rows;
    } finally {
      results.truncate(kept);
    }
  }

  @Override
  public void close() throws IOException {
    results.close();
  }
}
