package dev.glint.formats.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.core.commit.Commit;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DraftFolderTest {
  @TempDir Path folder;

  @Test
  void isMadeBeforeItTravels() throws Exception {
    try (Commit commit = Commit.to(folder.toString());
        DraftFolder drafts = new DraftFolder(commit)) {
      assertThat(folder).isEmptyDirectory();
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(drafts);
      }
      Object sent =
          new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
      assertThat(Path.of(((DraftFolder) sent).path())).isDirectory().hasToString(commit.drafts());
    }
  }

  @Test
  void isNotMadeForALateTask() throws IOException {
    DraftFolder drafts = new DraftFolder(Commit.to(folder.toString()));
    drafts.close();
    assertThatThrownBy(drafts::path).isInstanceOf(IOException.class);
    assertThat(folder).isEmptyDirectory();
  }
}
