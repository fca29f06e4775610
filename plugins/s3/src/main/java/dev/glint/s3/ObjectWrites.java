package dev.glint.s3;

import static java.util.Objects.requireNonNull;

import dev.glint.core.fs.ParallelIo;
import dev.glint.core.fs.RequestException;
import dev.glint.spi.FileChangedException;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.services.s3.model.CompletedPart;
import software.amazon.awssdk.services.s3.model.DeleteObjectsResponse;
import software.amazon.awssdk.services.s3.model.HeadObjectResponse;
import software.amazon.awssdk.services.s3.model.MultipartUpload;
import software.amazon.awssdk.services.s3.model.ObjectIdentifier;
import software.amazon.awssdk.services.s3.model.S3Error;

/** The requests that change a bucket. Each is safe to repeat after its answer was lost. */
final class ObjectWrites {
  /** The metadata by which a writer knows its own object. */
  private static final String WRITER = "glint-writer";

  private static final int KEYS_PER_DELETE = 1000;
  private static final long MAX_SINGLE_COPY = 5L << 30;
  private static final long COPIED_PART_BYTES = 1L << 30;

  private final Bucket bucket;
  private final boolean conditional;
  private volatile boolean conditionsChecked;

  ObjectWrites(Bucket bucket) {
    this.bucket = bucket;
    this.conditional = bucket.settings.flag("create.conditional.enabled", true);
  }

  void put(String path, byte[] bytes, int length) throws IOException {
    put(path, bytes, length, Map.of(), null, null);
  }

  private String put(
      String path,
      byte[] bytes,
      int length,
      Map<String, String> metadata,
      @Nullable String ifMatch,
      @Nullable String ifNoneMatch)
      throws IOException {
    return bucket
        .call(
            path,
            client ->
                client.putObject(
                    put ->
                        put.bucket(bucket.name)
                            .key(bucket.key(path))
                            .metadata(metadata)
                            .ifMatch(ifMatch)
                            .ifNoneMatch(ifNoneMatch)
                            .overrideConfiguration(bucket.objectHeaders),
                    body(bytes, length)))
        .eTag();
  }

  private static RequestBody body(byte[] bytes, int length) {
    return RequestBody.fromContentProvider(
        () -> new ByteArrayInputStream(bytes, 0, length), length, "application/octet-stream");
  }

  /**
   * Writes an object if the one that is there has an ETag, or with a null ETag if there is none.
   *
   * @return the new ETag, or null if the condition does not hold
   */
  @Nullable String replace(
      String path, @Nullable String etag, byte[] bytes, Map<String, String> metadata)
      throws IOException {
    Map<String, String> marked = new HashMap<>(metadata);
    String writer = UUID.randomUUID().toString();
    marked.put(WRITER, writer);
    if (!conditional) {
      HeadObjectResponse present = head(path);
      return Objects.equals(etag, present == null ? null : present.eTag())
          ? put(path, bytes, bytes.length, marked, null, null)
          : null;
    }
    String written;
    try {
      written = put(path, bytes, bytes.length, marked, etag, etag == null ? "*" : null);
    } catch (FileChangedException | NoSuchFileException refused) {
      HeadObjectResponse present = head(path);
      return isOf(writer, present) ? requireNonNull(present).eTag() : null;
    }
    if (!conditionsChecked) {
      checkConditions(path, bytes, marked);
    }
    return written;
  }

  /** A store that ignores conditions would let two writers each believe that it is alone. */
  private void checkConditions(String existing, byte[] bytes, Map<String, String> metadata)
      throws IOException {
    try {
      put(existing, bytes, bytes.length, metadata, null, "*");
    } catch (FileChangedException heeded) {
      conditionsChecked = true;
      return;
    }
    throw RequestException.permanent(
        "The store of "
            + existing
            + " ignores If-None-Match, so writers could overwrite each other's commits. If only one writes at a time, set fs.s3a.create.conditional.enabled=false");
  }

  @Nullable HeadObjectResponse head(String path) throws IOException {
    try {
      return bucket.call(
          path,
          client -> client.headObject(head -> head.bucket(bucket.name).key(bucket.key(path))));
    } catch (NoSuchFileException missing) {
      return null;
    }
  }

  private static boolean isOf(String writer, @Nullable HeadObjectResponse object) {
    return object != null && writer.equals(metadata(object, WRITER));
  }

  /** Stores differ in the case of the names. */
  static @Nullable String metadata(HeadObjectResponse object, String name) {
    return object.sdkHttpResponse().firstMatchingHeader("x-amz-meta-" + name).orElse(null);
  }

  /** The server copies the bytes; they do not come here. */
  void copy(String from, String to) throws IOException {
    try {
      bucket.callPatiently(
          to,
          client ->
              client.copyObject(
                  copy ->
                      copy.sourceBucket(bucket.name)
                          .sourceKey(bucket.key(from))
                          .destinationBucket(bucket.name)
                          .destinationKey(bucket.key(to))
                          .overrideConfiguration(bucket.objectHeaders)));
    } catch (NoSuchFileException e) {
      throw (IOException) new NoSuchFileException(from).initCause(e);
    } catch (RequestException refused) {
      HeadObjectResponse source = head(from);
      if (source == null || source.contentLength() <= MAX_SINGLE_COPY) {
        throw refused;
      }
      copyInParts(from, to, source.contentLength(), COPIED_PART_BYTES);
    }
  }

  void copyInParts(String from, String to, long size, long partBytes) throws IOException {
    try (Multipart upload = begin(to)) {
      List<Long> starts =
          LongStream.iterate(0, start -> start < size, start -> start + partBytes).boxed().toList();
      upload.complete(
          ParallelIo.<Long, CompletedPart, IOException>map(
              to,
              starts,
              start ->
                  upload.copyPart(
                      (int) (start / partBytes) + 1,
                      from,
                      start,
                      Math.min(size, start + partBytes))));
    }
  }

  void delete(String path) throws IOException {
    bucket.call(
        path,
        client -> client.deleteObject(delete -> delete.bucket(bucket.name).key(bucket.key(path))));
  }

  /** Deletes an object that another writer may make anew as soon as it is gone. */
  void deleteOnce(String path, String etag) throws IOException {
    AtomicBoolean tried = new AtomicBoolean();
    bucket.call(
        path,
        client -> {
          HeadObjectResponse present = tried.get() ? head(path) : null;
          boolean due = !tried.getAndSet(true) || (present != null && present.eTag().equals(etag));
          return due
              && client.deleteObject(delete -> delete.bucket(bucket.name).key(bucket.key(path)))
                  != null;
        });
  }

  void deleteAll(List<String> paths) throws IOException {
    if (paths.isEmpty()) {
      return;
    } else if (paths.size() == 1 || !bucket.settings.flag("multiobjectdelete.enable", true)) {
      ParallelIo.changeAll(paths.get(0), paths, this::delete);
      return;
    }
    List<List<String>> batches = new ArrayList<>();
    for (int from = 0; from < paths.size(); from += KEYS_PER_DELETE) {
      batches.add(paths.subList(from, Math.min(paths.size(), from + KEYS_PER_DELETE)));
    }
    ParallelIo.changeAll(paths.get(0), batches, this::deleteBatch);
  }

  private void deleteBatch(List<String> paths) throws IOException {
    List<ObjectIdentifier> keys =
        paths.stream()
            .map(path -> ObjectIdentifier.builder().key(bucket.key(path)).build())
            .toList();
    DeleteObjectsResponse answer =
        bucket.callPatiently(
            paths.get(0),
            client ->
                client.deleteObjects(
                    all ->
                        all.bucket(bucket.name)
                            .delete(delete -> delete.objects(keys).quiet(true))));
    // By itself, a key is tried as often as it is worth, and its failure is explained.
    for (S3Error failure : answer.errors()) {
      delete(bucket.path(failure.key()));
    }
  }

  /** Ends the unfinished uploads below a folder, whose parts are otherwise stored for good. */
  void abortUploads(String folder) throws IOException {
    List<MultipartUpload> unfinished =
        bucket.call(
            folder,
            client ->
                client
                    .listMultipartUploadsPaginator(
                        list -> list.bucket(bucket.name).prefix(bucket.key(folder) + "/"))
                    .uploads()
                    .stream()
                    .toList());
    for (MultipartUpload upload : unfinished) {
      new Multipart(bucket.path(upload.key()), upload.uploadId(), "").close();
    }
  }

  Multipart begin(String path) throws IOException {
    String writer = UUID.randomUUID().toString();
    String id =
        bucket
            .call(
                path,
                client ->
                    client.createMultipartUpload(
                        create ->
                            create
                                .bucket(bucket.name)
                                .key(bucket.key(path))
                                .metadata(Map.of(WRITER, writer))
                                .overrideConfiguration(bucket.objectHeaders)))
            .uploadId();
    return new Multipart(path, id, writer);
  }

  /** An upload in parts, which any thread may add. Closing it before it is complete aborts it. */
  final class Multipart implements Closeable {
    private final String path;
    private final String id;
    private final String writer;
    private boolean ended;

    private Multipart(String path, String id, String writer) {
      this.path = path;
      this.id = id;
      this.writer = writer;
    }

    CompletedPart putPart(int number, byte[] bytes, int length) throws IOException {
      String etag =
          bucket
              .call(
                  path,
                  client ->
                      client.uploadPart(
                          part ->
                              part.bucket(bucket.name)
                                  .key(bucket.key(path))
                                  .uploadId(id)
                                  .partNumber(number),
                          body(bytes, length)))
              .eTag();
      return CompletedPart.builder().partNumber(number).eTag(etag).build();
    }

    private CompletedPart copyPart(int number, String from, long start, long end)
        throws IOException {
      String etag =
          bucket
              .callPatiently(
                  path,
                  client ->
                      client.uploadPartCopy(
                          part ->
                              part.sourceBucket(bucket.name)
                                  .sourceKey(bucket.key(from))
                                  .copySourceRange("bytes=" + start + "-" + (end - 1))
                                  .destinationBucket(bucket.name)
                                  .destinationKey(bucket.key(path))
                                  .uploadId(id)
                                  .partNumber(number)))
              .copyPartResult()
              .eTag();
      return CompletedPart.builder().partNumber(number).eTag(etag).build();
    }

    void complete(List<CompletedPart> parts) throws IOException {
      try {
        bucket.callPatiently(
            path,
            client ->
                client.completeMultipartUpload(
                    complete ->
                        complete
                            .bucket(bucket.name)
                            .key(bucket.key(path))
                            .uploadId(id)
                            .multipartUpload(upload -> upload.parts(parts))));
      } catch (NoSuchFileException unknownUpload) {
        if (!isOf(writer, head(path))) {
          throw RequestException.permanent(
              "The upload of " + path + " was aborted by another program");
        }
      }
      ended = true;
    }

    @Override
    public void close() throws IOException {
      try {
        if (!ended) {
          ended = true;
          bucket.call(
              path,
              client ->
                  client.abortMultipartUpload(
                      abort -> abort.bucket(bucket.name).key(bucket.key(path)).uploadId(id)));
        }
      } catch (NoSuchFileException ignored) {
        // It has ended already.
      }
    }
  }
}
