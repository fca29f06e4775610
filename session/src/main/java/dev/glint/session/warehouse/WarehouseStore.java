package dev.glint.session.warehouse;

import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * Keeps a warehouse's newest version, and the fragments of the older ones that are pinned. A
 * fragment is deleted once it has left the newest version and no pinned one holds it.
 */
public abstract class WarehouseStore {
  /** Is told of each change, with the version that it is made to. */
  public interface Observer {
    void changing(WarehouseVersion before, Change change);
  }

  /** A version whose fragments stay until all who pinned it have let go. */
  static final class Pin {
    final WarehouseVersion contents;
    private final Runnable release;
    private int holders;

    private Pin(WarehouseVersion contents, Runnable release) {
      this.contents = contents;
      this.release = release;
    }
  }

  private final IdentityHashMap<WarehouseVersion, Pin> pins = new IdentityHashMap<>();
  private final List<ObsoleteFragments> garbage = new ArrayList<>();
  private Observer observer = (before, change) -> {};
  private WarehouseVersion head = WarehouseVersion.EMPTY;

  protected abstract StagingArea newWorkspace();

  /** Whether fragments are files. */
  protected abstract boolean inFiles();

  protected abstract void delete(ObsoleteFragments unread);

  /** Brings {@link #head} up to date with what other processes have committed. */
  protected void catchUp() {}

  /** Tells other processes that a version is in use, until the result is run. */
  protected Runnable announce(long version) {
    return () -> {};
  }

  /** The versions that other processes have announced. */
  protected Collection<Long> announced() {
    return List.of();
  }

  /** False only if the newest version has no materialized view. It does not load that version. */
  protected boolean mayHaveMaterializedViews() {
    return true;
  }

  protected boolean needsCheckpoint() {
    return false;
  }

  /** Sums up the log, if that is still needed. It may fail without harm. */
  protected void checkpoint() {}

  public final synchronized WarehouseVersion latest() {
    catchUp();
    return head;
  }

  protected final synchronized WarehouseVersion head() {
    return head;
  }

  protected final synchronized List<ObsoleteFragments> garbage() {
    return List.copyOf(garbage);
  }

  /** Moves on to the next version. */
  protected final synchronized void advance(List<Change> changes) {
    List<ObsoleteFragments> removed = new ArrayList<>();
    WarehouseVersion next = head.apply(changes, removed::add).numbered(head.next());
    changes.forEach(change -> observer.changing(head, change));
    garbage.addAll(removed);
    head = next;
  }

  /** Moves to a version that was read whole. */
  protected final synchronized void reset(
      WarehouseVersion contents, List<ObsoleteFragments> undeleted) {
    head.views()
        .forEach(
            (name, view) -> {
              if (!view.equals(contents.views().get(name))) {
                observer.changing(head, new Change.DropView(name));
              }
            });
    for (String id : head.tables().keySet()) {
      if (!contents.tables().containsKey(id)) {
        observer.changing(head, new Change.DropTable(id));
      }
    }
    head = contents;
    garbage.clear();
    garbage.addAll(undeleted);
  }

  final synchronized void observeWith(Observer other) {
    observer = other;
  }

  final synchronized Pin pin() {
    Pin pin = pins.get(latest());
    while (pin == null) {
      WarehouseVersion seen = head;
      Runnable release = announce(seen.version());
      try {
        // A writer that missed the announcement committed before it, so refreshing again sees that
        // commit.
        if (latest() == seen) {
          pin = new Pin(seen, release);
          pins.put(seen, pin);
        }
      } finally {
        if (pin == null) {
          release.run();
        }
      }
    }
    pin.holders++;
    return pin;
  }

  final synchronized void unpin(Pin pin) {
    if (--pin.holders == 0 && pins.remove(pin.contents) != null) {
      pin.release.run();
    }
  }

  /** The versions that are in use, in any process. */
  final synchronized NavigableSet<Long> pinned() {
    NavigableSet<Long> versions = new TreeSet<>(announced());
    pins.keySet().forEach(contents -> versions.add(contents.version()));
    return versions;
  }

  /** Deletes the fragments that nobody can read any more. */
  final void collect() {
    List<ObsoleteFragments> unread = new ArrayList<>();
    synchronized (this) {
      if (garbage.isEmpty()) {
        return;
      }
      NavigableSet<Long> pinned = pinned();
      garbage.removeIf(
          each -> {
            Long reader = pinned.ceiling(each.born());
            return (reader == null || reader >= each.died()) && unread.add(each);
          });
    }
    unread.forEach(this::delete);
  }

  /** Lets go of every pin. */
  protected void close() {
    synchronized (this) {
      pins.values().forEach(pin -> pin.release.run());
      pins.clear();
    }
    collect();
  }
}
