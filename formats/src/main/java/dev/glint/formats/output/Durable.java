package dev.glint.formats.output;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.stream.Stream;

/** File operations whose effect survives a crash once they return. */
public final class Durable {
  private Durable() {}

  /** Renames in one step, replacing a file of that name. */
  public static void rename(Path from, Path to) throws IOException {
    Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    syncFolder(requireNonNull(to.getParent()));
  }

  /** Gives a file new contents in one step, through {@code temporary}, which lies beside it. */
  public static void replace(Path file, byte[] contents, Path temporary) throws IOException {
    try (java.io.FileOutputStream out = new java.io.FileOutputStream(temporary.toFile())) {
      out.write(contents);
      out.getFD().sync();
    }
    rename(temporary, file);
  }

  /** Makes a folder and those above it. */
  public static void createFolders(Path folder) throws IOException {
    Path parent = folder.getParent();
    if (parent != null && !Files.isDirectory(folder)) {
      createFolders(parent);
      Files.createDirectories(folder);
      syncFolder(parent);
    }
  }

  /** Makes the entries of a folder, and of all folders in it, durable. */
  public static void syncTree(Path root) throws IOException {
    try (Stream<Path> paths = Files.walk(root)) {
      for (Path folder : paths.filter(Files::isDirectory).toList()) {
        syncFolder(folder);
      }
    }
  }

  public static void syncFolder(Path folder) throws IOException {
    // Windows cannot open a folder, and journals its entries by itself.
    if (java.io.File.separatorChar == '/') {
      try (FileChannel channel = FileChannel.open(folder, StandardOpenOption.READ)) {
        channel.force(true);
      }
    }
  }
}
