package dev.glint.core.commit;

import static java.util.Objects.requireNonNull;

import dev.glint.core.fs.Locations;

/** The names of the hidden files that a write keeps in or beside its target while it lasts. */
final class ControlFiles {
  static final String JOURNAL = ".glint-journal";
  private static final String MARK = ".glint-";

  private ControlFiles() {}

  static boolean isControl(String name) {
    return name.startsWith(".") && name.contains(MARK);
  }

  /** For a target that is a folder. */
  static String inside(String folder, String role) {
    return Locations.child(folder, MARK + role);
  }

  /** For a target that is a file, or is not there yet. */
  static String beside(String target, String role) {
    return Locations.child(
        requireNonNull(Locations.parent(target)), "." + Locations.name(target) + MARK + role);
  }
}
