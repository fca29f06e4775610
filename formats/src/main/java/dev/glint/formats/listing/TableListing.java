package dev.glint.formats.listing;

import dev.glint.core.commit.FolderView;
import dev.glint.error.FileErrors;
import dev.glint.execution.text.Options;
import dev.glint.formats.file.DataFile;
import dev.glint.types.Semantics;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * The data files under some paths, as they were at one moment.
 *
 * @param folders for each file, the names of the folders between its table's root and itself
 * @param roots the folders that were listed whole
 * @param passedOver the files and folders in them that are not hidden, and are no part of the table
 */
public record TableListing(
    List<DataFile> files, List<List<String>> folders, List<String> roots, List<String> passedOver)
    implements Serializable {

  /** Lists files, folders and globs. */
  public static TableListing of(List<String> paths, Options options, Semantics semantics) {
    try {
      return FolderView.read(view -> new TableFileFinder(view, options, semantics).list(paths));
    } catch (IOException e) {
      throw FileErrors.cannotRead(String.join(", ", paths), e);
    }
  }

  /** Whether a file or folder of this name holds no rows of the table above it. */
  public static boolean isHidden(String name) {
    return name.startsWith(".")
        || (name.startsWith("_") && !name.contains("="))
        || name.endsWith("._COPYING_");
  }

  /** Without the files that have no bytes, such as those that a writer has only just made. */
  public TableListing withoutEmptyFiles() {
    TableListing rest = new TableListing(new ArrayList<>(), new ArrayList<>(), roots, passedOver);
    for (int i = 0; i < files.size(); i++) {
      if (files.get(i).size() > 0) {
        rest.files.add(files.get(i));
        rest.folders.add(folders.get(i));
      }
    }
    return rest;
  }
}
