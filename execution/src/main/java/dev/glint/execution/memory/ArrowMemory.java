package dev.glint.execution.memory;

import org.apache.arrow.memory.AllocationListener;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.memory.rounding.RoundingPolicy;

/** The Arrow allocator behind every arena. It is Glint's own, and sets nothing JVM-wide. */
public final class ArrowMemory {
  private static final RoundingPolicy EXACT_SIZES =
      new RoundingPolicy() {
        @Override
        public long getRoundedSize(long requested) {
          return requested;
        }
      };

  static final BufferAllocator ALLOCATOR =
      new RootAllocator(AllocationListener.NOOP, Long.MAX_VALUE, EXACT_SIZES);

  private ArrowMemory() {}

  /** The off-heap bytes that all arenas of this JVM hold; zero when no query is running. */
  public static long allocatedBytes() {
    return ALLOCATOR.getAllocatedMemory();
  }
}
