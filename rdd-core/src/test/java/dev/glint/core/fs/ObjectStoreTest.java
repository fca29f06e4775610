package dev.glint.core.fs;

import dev.glint.spi.FileSystemKit;
import dev.glint.spi.ObjectStore;

class ObjectStoreTest extends FileSystemKit {
  @Override
  protected String newFolder() {
    return ObjectStore.newFolder();
  }
}
