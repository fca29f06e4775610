package dev.glint.hadoop;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * The local disk for Hadoop's formats. Hadoop's own class starts a process to get or set each
 * file's permissions, which on Windows needs winutils, and leaves a checksum file beside each.
 */
public final class PortableLocalFiles extends LocalFileSystem {
  public PortableLocalFiles() {
    super(new Raw());
    setWriteChecksum(false);
  }

  static class Raw extends RawLocalFileSystem {
    @Override
    public FileStatus getFileStatus(Path path) throws IOException {
      File file = pathToFile(path);
      if (!file.exists()) {
        throw new FileNotFoundException("There is no file or folder " + path);
      }
      return new FileStatus(
          file.length(),
          file.isDirectory(),
          1,
          getDefaultBlockSize(path),
          file.lastModified(),
          makeQualified(path));
    }

    @Override
    public FileStatus[] listStatus(Path path) throws IOException {
      FileStatus own = getFileStatus(path);
      if (own.isFile()) {
        return new FileStatus[] {own};
      }
      String[] names = pathToFile(path).list();
      if (names == null) {
        throw new IOException("Cannot list " + path);
      }
      Arrays.sort(names);
      List<FileStatus> entries = new ArrayList<>();
      for (String name : names) {
        try {
          entries.add(getFileStatus(new Path(path, new Path(null, null, name))));
        } catch (FileNotFoundException ignored) {
          // It was deleted meanwhile.
        }
      }
      return entries.toArray(FileStatus[]::new);
    }

    @Override
    protected OutputStream createOutputStreamWithMode(
        Path path, boolean append, FsPermission permission) throws IOException {
      return new java.io.FileOutputStream(pathToFile(path), append);
    }

    @Override
    protected boolean mkOneDirWithMode(Path path, File folder, FsPermission permission) {
      return folder.mkdir();
    }

    @Override
    public void setPermission(Path path, FsPermission permission) throws IOException {
      PosixFileAttributeView view =
          Files.getFileAttributeView(pathToFile(path).toPath(), PosixFileAttributeView.class);
      if (view != null) {
        view.setPermissions(
            PosixFilePermissions.fromString(
                new FsPermission((short) (permission.toShort() & 0777)).toString()));
      }
    }
  }
}
