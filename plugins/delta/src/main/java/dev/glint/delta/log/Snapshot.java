package dev.glint.delta.log;

import dev.glint.error.DeltaErrors;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The state of a table after one commit. Its maps are not changed once it is made.
 *
 * @param files the live ones, by {@link LoggedFile#key}, in the order in which they were added
 * @param tombstones the removed ones that the log still names, likewise
 * @param transactions the last {@code txn} of each application
 * @param domains the {@code domainMetadata} of each domain
 * @param derived what readers have worked out from it, kept for as long as it is
 */
public record Snapshot(
    String root,
    long version,
    LogObject protocol,
    LogObject metadata,
    Map<String, LoggedFile> files,
    Map<String, LoggedFile> tombstones,
    Map<String, LogObject> transactions,
    Map<String, LogObject> domains,
    Map<Object, Object> derived) {
  /** A table before its first commit. */
  public static Snapshot empty(String root) {
    return new Snapshot(
        root,
        -1,
        LogObject.EMPTY,
        LogObject.EMPTY,
        Map.of(),
        Map.of(),
        Map.of(),
        Map.of(),
        Map.of());
  }

  /** The state after some commits or the parts of a checkpoint, each a list of actions. */
  Snapshot after(long next, List<List<LogObject>> commits) {
    LogObject newProtocol = protocol;
    LogObject newMetadata = metadata;
    Map<String, LoggedFile> live = new LinkedHashMap<>(files);
    Map<String, LoggedFile> removed = new LinkedHashMap<>(tombstones);
    Map<String, LogObject> applications = new HashMap<>(transactions);
    Map<String, LogObject> newDomains = new HashMap<>(domains);
    for (List<LogObject> actions : commits) {
      for (LoggedFile file : filesOf(actions, "remove")) {
        String key = file.key(root);
        live.remove(key);
        removed.put(key, file);
      }
      for (LogObject action : actions) {
        if (action.has("add")) {
          LoggedFile file = new LoggedFile(action.object("add"));
          String key = file.key(root);
          live.put(key, file);
          removed.remove(key);
        } else if (action.has("metaData")) {
          newMetadata = action.object("metaData");
        } else if (action.has("protocol")) {
          newProtocol = action.object("protocol");
        } else if (action.has("txn")) {
          applications.put(action.object("txn").text("appId"), action.object("txn"));
        } else if (action.has("domainMetadata")) {
          LogObject domain = action.object("domainMetadata");
          newDomains.compute(
              domain.text("domain"), (name, old) -> domain.flag("removed") ? null : domain);
        }
      }
    }
    if (newProtocol.members().isEmpty() || newMetadata.members().isEmpty()) {
      throw DeltaErrors.damaged("the log of " + root, "has no protocol or no metadata");
    }
    return new Snapshot(
        root,
        next,
        newProtocol,
        newMetadata,
        live,
        removed,
        applications,
        newDomains,
        new ConcurrentHashMap<>());
  }

  /** The bodies of the actions of one kind that are about files. */
  public static List<LoggedFile> filesOf(List<LogObject> actions, String kind) {
    List<LoggedFile> found = new ArrayList<>();
    for (LogObject action : actions) {
      if (action.has(kind)) {
        found.add(new LoggedFile(action.object(kind)));
      }
    }
    return found;
  }

  /** The body of the first action of a kind; empty if there is none. */
  public static LogObject first(List<LogObject> actions, String kind) {
    return actions.stream()
        .filter(action -> action.has(kind))
        .findFirst()
        .orElse(LogObject.EMPTY)
        .object(kind);
  }

  public DeltaProperties properties() {
    return DeltaProperties.of(metadata);
  }
}
