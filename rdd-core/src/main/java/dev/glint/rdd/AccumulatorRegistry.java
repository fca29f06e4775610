package dev.glint.rdd;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** Finds the driver's accumulator for a task's copy, for as long as the program still holds it. */
final class AccumulatorRegistry {
  private static final class Entry extends WeakReference<AccumulatorV2<?, ?>> {
    final long id;

    Entry(long id, AccumulatorV2<?, ?> accumulator) {
      super(accumulator, UNREACHABLE);
      this.id = id;
    }
  }

  private static final ReferenceQueue<Object> UNREACHABLE = new ReferenceQueue<>();
  private static final Map<Long, Entry> ENTRIES = new ConcurrentHashMap<>();
  private static final AtomicLong IDS = new AtomicLong();

  private AccumulatorRegistry() {}

  static long register(AccumulatorV2<?, ?> accumulator) {
    while (UNREACHABLE.poll() instanceof Entry gone) {
      ENTRIES.remove(gone.id);
    }
    long id = IDS.getAndIncrement();
    ENTRIES.put(id, new Entry(id, accumulator));
    return id;
  }

  static void merge(long id, Object copy) {
    Entry entry = ENTRIES.get(id);
    AccumulatorV2<?, ?> accumulator = entry == null ? null : entry.get();
    if (accumulator != null) {
      accumulator.mergeCopy(copy);
    }
  }
}
