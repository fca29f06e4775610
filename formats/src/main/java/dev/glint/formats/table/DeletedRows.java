package dev.glint.formats.table;

import java.io.IOException;
import java.io.Serializable;
import java.util.BitSet;

/** The rows of one file that no longer count. It travels to the tasks, which load the positions. */
public interface DeletedRows extends Serializable {
  /** How many there are; for estimates only. */
  long count();

  /** Their positions in the file, counted from 0. The caller does not change them. */
  BitSet load() throws IOException;
}
