package dev.glint.connect;

import static dev.glint.connect.TestClient.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import dev.glint.connect.session.Artifacts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.spark.connect.proto.AddArtifactsRequest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that a client sends. */
class ArtifactsTest extends ServerTestBase {
  @Test
  void filesLieInTheSessionsFolderAndEndWithIt() throws IOException {
    client.upload(
        whole("pyfiles/lib.py", text("x = 1")),
        AddArtifactsRequest.newBuilder()
            .setBeginChunk(
                AddArtifactsRequest.BeginChunkedArtifact.newBuilder()
                    .setName("files/long.txt")
                    .setNumChunks(2)
                    .setTotalBytes(4)
                    .setInitialChunk(chunk(text("ab")))),
        AddArtifactsRequest.newBuilder().setChunk(chunk(text("cd"))),
        whole("archives/data.zip#data", zip("inner/a.txt")));
    Path folder = artifacts().files();
    assertThat(folder.resolve("lib.py")).hasContent("x = 1");
    assertThat(folder.resolve("long.txt")).hasContent("abcd");
    assertThat(folder.resolve("data/inner/a.txt")).hasContent("zipped");
    try (TestClient other = new TestClient(server, engine)) {
      assertThat(server.session("", other.id).artifacts().has("files/long.txt")).isFalse();
    }
    client.release();
    assertThat(folder.getParent()).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "files/../a",
        "files/a/../../../a",
        "../a",
        "files/",
        "a",
        "jars/../files/a",
        "files/a\0",
        "archives/a.zip#../a"
      })
  void aNameCannotLeaveItsFolder(String name) throws IOException {
    ByteString content = zip("a.txt");
    assertFails("INVALID_ARTIFACT_PATH", () -> client.upload(whole(name, content)));
  }

  @Test
  void neitherCanAnAbsoluteNameNorAnEntryOfAnArchive(@TempDir Path outside) throws IOException {
    Path target = outside.resolve("a.txt");
    ByteString climbing = zip("../a.txt");
    ByteString absolute = zip(target.toString());
    assertFails("INVALID_ARTIFACT_PATH", () -> client.upload(whole("files/" + target, text("a"))));
    assertFails("INVALID_ARTIFACT_PATH", () -> client.upload(whole("archives/a.zip", climbing)));
    assertFails("INVALID_ARTIFACT_PATH", () -> client.upload(whole("archives/b.zip", absolute)));
    assertFails(
        "UNSUPPORTED_FEATURE", () -> client.upload(whole("forward_to_fs" + target, text("a"))));
    assertThat(outside).isEmptyDirectory();
    assertThat(artifacts().files()).isNull();
  }

  @Test
  void aNameKeepsItsFirstContent() {
    client.upload(whole("files/a", text("one")));
    client.upload(whole("files/a", text("one")));
    assertFails("ARTIFACT_ALREADY_EXISTS", () -> client.upload(whole("files/a", text("two"))));
    assertThat(artifacts().files().resolve("a")).hasContent("one");
  }

  @Test
  void aDamagedOrIncompleteArtifactIsNotKept() {
    AddArtifactsRequest.BeginChunkedArtifact.Builder begin =
        AddArtifactsRequest.BeginChunkedArtifact.newBuilder()
            .setName("files/a")
            .setTotalBytes(2)
            .setNumChunks(1)
            .setInitialChunk(chunk(text("ab")).setCrc(1));
    assertThat(
            client
                .upload(AddArtifactsRequest.newBuilder().setBeginChunk(begin))
                .getArtifacts(0)
                .getIsCrcSuccessful())
        .isFalse();
    assertFails(
        "CONNECT_INVALID_PLAN",
        () -> client.upload(AddArtifactsRequest.newBuilder().setBeginChunk(begin.setNumChunks(2))));
    assertThat(artifacts().has("files/a")).isFalse();
  }

  private Artifacts artifacts() {
    return server.session("", client.id).artifacts();
  }

  private static AddArtifactsRequest.Builder whole(String name, ByteString content) {
    return AddArtifactsRequest.newBuilder()
        .setBatch(
            AddArtifactsRequest.Batch.newBuilder()
                .addArtifacts(
                    AddArtifactsRequest.SingleChunkArtifact.newBuilder()
                        .setName(name)
                        .setData(chunk(content))));
  }

  private static AddArtifactsRequest.ArtifactChunk.Builder chunk(ByteString content) {
    CRC32 checksum = new CRC32();
    checksum.update(content.toByteArray());
    return AddArtifactsRequest.ArtifactChunk.newBuilder()
        .setData(content)
        .setCrc(checksum.getValue());
  }

  private static ByteString text(String content) {
    return ByteString.copyFromUtf8(content);
  }

  private static ByteString zip(String entry) throws IOException {
    ByteString.Output bytes = ByteString.newOutput();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry(entry));
      text("zipped").writeTo(zip);
    }
    return bytes.toByteString();
  }
}
