package dev.glint.core.files;

import dev.glint.core.lineage.Node;
import dev.glint.core.task.Lookahead;
import dev.glint.core.task.Task;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** The records of files in which all records have one length. */
public final class FixedRecordsNode extends Node<byte[]> {
  private static final long serialVersionUID = 1;

  private final String locations;
  private final int length;
  private final List<FileSplit> splits = new ArrayList<>();

  public FixedRecordsNode(String locations, int length) {
    super("binaryRecords", List.of(), List.of());
    if (length < 1) {
      throw new IllegalArgumentException("The length of a record cannot be " + length + ".");
    }
    this.locations = locations;
    this.length = length;
  }

  @Override
  protected int countPartitions() {
    splits.clear();
    for (InputFile file : FileListing.list(locations)) {
      if (file.size() % length != 0) {
        throw new IllegalArgumentException(
            String.format(
                "%s has %d bytes, which is not a whole number of records of %d.",
                file.path(), file.size(), length));
      }
      splits.addAll(FileSplit.cut(file, Math.max(FileSplit.MAX_BYTES / length, 1) * length));
    }
    return splits.size();
  }

  @Override
  protected Iterator<byte[]> compute(int partition, Task task) throws IOException {
    FileSplit split = splits.get(partition);
    DataInputStream in = new DataInputStream(new BufferedInputStream(split.file().open()));
    task.onCompletion(in);
    in.skipNBytes(split.start());
    return new Lookahead<>() {
      private long left = (split.end() - split.start()) / length;

      @Override
      protected boolean advance() throws IOException {
        task.checkCancelled();
        if (left-- == 0) {
          in.close();
          return false;
        }
        byte[] record = new byte[length];
        in.readFully(record);
        return found(record);
      }
    };
  }
}
