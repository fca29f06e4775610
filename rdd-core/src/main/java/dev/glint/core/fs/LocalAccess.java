package dev.glint.core.fs;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;

/** Owners and permissions, on the local file systems that have them. */
final class LocalAccess {
  private LocalAccess() {}

  /**
   * Gives a file the model's owner, group and permissions; a folder, those to reach such a file.
   */
  static void copy(Path model, Path path) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(path, PosixFileAttributeView.class);
    if (view == null || haveSameAccess(model, path)) {
      return;
    }
    PosixFileAttributes wanted = Files.readAttributes(model, PosixFileAttributes.class);
    PosixFileAttributes present = view.readAttributes();
    String mode = PosixFilePermissions.toString(wanted.permissions());
    if (present.isDirectory()) {
      mode = "rwx" + mode.substring(3).replaceAll("r(.).", "r$1x");
    }
    try {
      view.setPermissions(PosixFilePermissions.fromString(mode));
      if (!present.group().equals(wanted.group())) {
        view.setGroup(wanted.group());
      }
      if (present.isRegularFile() && !present.owner().equals(wanted.owner())) {
        view.setOwner(wanted.owner());
      }
    } catch (FileSystemException ignored) {
      // Some mounts have one mode for all files, and only the superuser gives a file away.
    }
  }

  /** Compares by numbers, since the names of an owner and a group take long to look up. */
  private static boolean haveSameAccess(Path one, Path other) throws IOException {
    String access = "unix:mode,uid,gid";
    return one.getFileSystem().supportedFileAttributeViews().contains("unix")
        && Files.readAttributes(one, access).equals(Files.readAttributes(other, access));
  }

  static void closeToOthers(Path file) throws IOException {
    try {
      String mode = PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
      Files.setPosixFilePermissions(
          file, PosixFilePermissions.fromString(mode.substring(0, 6) + "---"));
    } catch (FileSystemException | UnsupportedOperationException ignored) {
      // Some mounts have one mode for all files, and some systems have none.
    }
  }

  static void openToAll(Path file) {
    try {
      Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw-rw-"));
    } catch (IOException | UnsupportedOperationException ignored) {
      // It is another user's, who has done this, or there are no permissions here.
    }
  }
}
