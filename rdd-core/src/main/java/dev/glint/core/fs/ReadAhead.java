package dev.glint.core.fs;

import static java.util.Objects.requireNonNull;

import dev.glint.core.memory.MemoryPool;
import dev.glint.core.task.TaskEnvironment;
import dev.glint.spi.FileStatus;
import dev.glint.spi.FileSystem;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fetches the bytes of a task's splits before they are read, so that many requests are under way
 * while one thread decodes. Readers need not know: {@link #read} finds the bytes for them. What is
 * ahead is limited by a window, which starts small for the sake of {@code LIMIT} and grows with
 * use. It is only ever a help: a byte that it lacks, or has no memory for, is read directly.
 */
public final class ReadAhead implements AutoCloseable {
  private static final long FIRST_WINDOW_BYTES = 8 << 20;
  private static final long MAX_WINDOW_BYTES = 64 << 20;

  /** The requests that all tasks may have made and not yet read from, and the bounds for one. */
  private static final int MAX_UNREAD = 256;

  private static final int MIN_UNREAD_PER_TASK = 8;
  private static final int MAX_UNREAD_PER_TASK = 32;

  /** A task has one for each of its scans. */
  private static final ThreadLocal<List<ReadAhead>> ATTACHED =
      ThreadLocal.withInitial(ArrayList::new);

  private final Iterator<@Nullable FileRanges> upcoming;
  private final MemoryPool pool;
  private final long maxWindow;
  private final int maxUnread;

  /** The split that is being read, and then those that have been planned. */
  private final Deque<PlannedSplit> splits = new ArrayDeque<>();

  private final Set<FetchedRange> unread = new HashSet<>();
  private long window;
  private long held;
  private boolean reading;

  /** For splits in the order of their reading; one that has nothing to fetch is null. */
  public ReadAhead(Iterator<@Nullable FileRanges> splits, TaskEnvironment environment) {
    this.upcoming = splits;
    this.pool = environment.memoryPool();
    this.maxWindow = Math.min(MAX_WINDOW_BYTES, pool.bufferBytes());
    this.window = Math.min(FIRST_WINDOW_BYTES, maxWindow);
    this.maxUnread =
        Math.max(
            MIN_UNREAD_PER_TASK, Math.min(MAX_UNREAD_PER_TASK, MAX_UNREAD / environment.threads()));
  }

  /** Copies bytes of a file that this thread's scans have planned, and says how many; else 0. */
  public static int read(FileStatus file, long position, ByteBuffer into) throws IOException {
    for (ReadAhead ahead : ATTACHED.get()) {
      // The last record of a piece of text ends in the next one.
      Iterator<PlannedSplit> near = ahead.splits.iterator();
      for (int i = 0; i < 2 && near.hasNext(); i++) {
        int count = near.next().read(file, position, into);
        if (count > 0) {
          return count;
        }
      }
    }
    return 0;
  }

  /** Moves on to the first or the next split, which this thread is about to open. */
  public void advance() {
    if (!reading) {
      reading = true;
      ATTACHED.get().add(this);
    } else if (!splits.isEmpty()) {
      splits.remove().close();
    }
    if (splits.isEmpty() && upcoming.hasNext()) {
      splits.add(new PlannedSplit(upcoming.next()));
    }
    fill();
  }

  /** Makes the requests that fit in the window. */
  public void fill() {
    for (PlannedSplit split : splits) {
      if (!split.requestWhatFits()) {
        return;
      }
    }
    while (upcoming.hasNext() && splits.size() <= maxUnread) {
      splits.add(new PlannedSplit(upcoming.next()));
      if (!splits.getLast().requestWhatFits()) {
        return;
      }
    }
  }

  /** How much of the window is left over once all splits have been asked for; 0 until then. */
  public long spareBytes() {
    boolean complete =
        !upcoming.hasNext() && (splits.isEmpty() || splits.getLast().waiting.isEmpty());
    return complete ? Math.max(0, window - held) : 0;
  }

  public long heldBytes() {
    return held;
  }

  @Override
  public void close() {
    if (reading) {
      ATTACHED.get().remove(this);
    }
    while (!splits.isEmpty()) {
      splits.remove().close();
    }
  }

  private final class PlannedSplit {
    private final @Nullable FileRanges ranges;
    private final List<RequestPlan.Request> requests;
    private final List<FetchedRange> blocks = new ArrayList<>();

    /** The blocks that have never been asked for, the most urgent first. */
    private final Set<FetchedRange> waiting = new LinkedHashSet<>();

    private FileSystem.@Nullable RangeReader reader;

    PlannedSplit(@Nullable FileRanges ranges) {
      this.ranges = ranges;
      this.requests =
          ranges == null
              ? List.of()
              : RequestPlan.of(ranges.extents(), ranges.file().size(), maxWindow);
      requests.forEach(request -> blocks.add(new FetchedRange(request.range())));
      IntStream.range(0, blocks.size())
          .boxed()
          .sorted(Comparator.comparingDouble(index -> requests.get(index).due()))
          .forEach(index -> waiting.add(blocks.get(index)));
    }

    /** False if some are left. */
    boolean requestWhatFits() {
      List<FetchedRange> admitted = new ArrayList<>();
      for (FetchedRange block : waiting) {
        if (unread.size() >= maxUnread || held + block.range.length() > window || !reserve(block)) {
          break;
        }
        admitted.add(block);
      }
      admitted.forEach(waiting::remove);
      if (!admitted.isEmpty()) {
        request(admitted);
      }
      return waiting.isEmpty();
    }

    int read(FileStatus file, long position, ByteBuffer into) throws IOException {
      int index = ranges != null && ranges.file().equals(file) ? indexOf(position) : -1;
      if (index < 0) {
        return 0;
      }
      FetchedRange block = blocks.get(index);
      if (!block.isReserved()) {
        waiting.remove(block);
        if (!reserve(block) || !request(List.of(block))) {
          return 0;
        }
      }
      if (unread.remove(block)) {
        window = Math.min(maxWindow, window + block.range.length());
        // A page that starts in the piece before may be read after its header.
        for (int back = 2; back <= requests.get(index).piece(); back++) {
          waiting.remove(blocks.get(index - back));
          free(blocks.get(index - back));
        }
        fill();
      }
      return block.read(position, into);
    }

    private int indexOf(long position) {
      int low = 0;
      for (int high = blocks.size() - 1; low < high; ) {
        int middle = (low + high) >>> 1;
        if (blocks.get(middle).range.end() <= position) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      return !blocks.isEmpty() && blocks.get(low).holds(position) ? low : -1;
    }

    private boolean reserve(FetchedRange block) {
      if (block.reserve(pool)) {
        held += block.range.length();
        unread.add(block);
      }
      return block.isReserved();
    }

    private boolean request(List<FetchedRange> reserved) {
      try {
        if (reader == null) {
          reader = requireNonNull(ranges).files().open(ranges.file());
        }
        FetchedRange.request(reader, reserved);
        return true;
      } catch (IOException reportedIfTheSplitIsRead) {
        reserved.forEach(this::free);
        waiting.clear();
        return false;
      }
    }

    private void free(FetchedRange block) {
      if (block.isReserved()) {
        held -= block.range.length();
        unread.remove(block);
        block.free();
      }
    }

    void close() {
      blocks.forEach(this::free);
      try {
        if (reader != null) {
          reader.close();
        }
      } catch (IOException ignored) {
        // All that was read has arrived.
      }
    }
  }
}
