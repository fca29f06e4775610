package dev.glint.connect.run;

import dev.glint.connect.plan.Unsupported;
import dev.glint.connect.session.Artifacts;
import dev.glint.error.ConnectErrors;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.zip.CRC32;
import org.apache.spark.connect.proto.AddArtifactsRequest;
import org.apache.spark.connect.proto.AddArtifactsResponse;
import org.jspecify.annotations.Nullable;

/** One call's stream of artifacts. One that arrives damaged is reported and not kept. */
public final class ArtifactUpload {
  private final Artifacts artifacts;
  private final AddArtifactsResponse.Builder response = AddArtifactsResponse.newBuilder();
  private String name = "";
  private @Nullable Path draft;
  private long chunksLeft;
  private long bytesLeft;
  private boolean intact;

  public ArtifactUpload(Artifacts artifacts) {
    this.artifacts = artifacts;
  }

  public void accept(AddArtifactsRequest request) {
    if ((draft != null) != request.hasChunk()) {
      throw ConnectErrors.invalidRequest("The chunks of an artifact are out of order.");
    }
    try {
      switch (request.getPayloadCase()) {
        case BATCH -> {
          for (AddArtifactsRequest.SingleChunkArtifact artifact :
              request.getBatch().getArtifactsList()) {
            begin(artifact.getName(), 1, artifact.getData().getData().size());
            append(artifact.getData());
          }
        }
        case BEGIN_CHUNK -> {
          AddArtifactsRequest.BeginChunkedArtifact begin = request.getBeginChunk();
          begin(begin.getName(), begin.getNumChunks(), begin.getTotalBytes());
          append(begin.getInitialChunk());
        }
        case CHUNK -> append(request.getChunk());
        default -> throw Unsupported.kind("artifact", request.getPayloadCase());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void begin(String artifact, long chunks, long bytes) throws IOException {
    draft = artifacts.draft(artifact);
    name = artifact;
    chunksLeft = chunks;
    bytesLeft = bytes;
    intact = true;
  }

  private void append(AddArtifactsRequest.ArtifactChunk chunk) throws IOException {
    Path file = Objects.requireNonNull(draft);
    CRC32 checksum = new CRC32();
    checksum.update(chunk.getData().asReadOnlyByteBuffer());
    intact &= checksum.getValue() == chunk.getCrc();
    bytesLeft -= chunk.getData().size();
    try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.APPEND)) {
      chunk.getData().writeTo(out);
    }
    if (--chunksLeft <= 0) {
      intact &= bytesLeft == 0;
      if (intact) {
        artifacts.add(name, file);
      }
      discard();
      response.addArtifacts(
          AddArtifactsResponse.ArtifactSummary.newBuilder()
              .setName(name)
              .setIsCrcSuccessful(intact));
    }
  }

  public AddArtifactsResponse.Builder finish() {
    if (draft != null) {
      throw ConnectErrors.invalidRequest("The artifact " + name + " lacks its last chunks.");
    }
    return response;
  }

  /** Deletes an artifact that is incomplete. */
  public void discard() {
    if (draft != null) {
      // Whatever remains goes with the session's folder.
      draft.toFile().delete();
      draft = null;
    }
  }
}
