package dev.glint.s3;

import dev.glint.core.fs.RequestException;
import dev.glint.spi.FileStatus;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.s3.model.CommonPrefix;
import software.amazon.awssdk.services.s3.model.HeadObjectResponse;
import software.amazon.awssdk.services.s3.model.ListObjectsV2Response;
import software.amazon.awssdk.services.s3.model.S3Object;

/** Shows a bucket's keys as files and folders. A folder is there while some key starts with it. */
final class ObjectListing {
  /** A path's own key comes first, and its folder after the few names that only start like it. */
  private static final int KEYS_FOR_STATUS = 8;

  private final Bucket bucket;
  private final int pageSize;

  ObjectListing(Bucket bucket) {
    this.bucket = bucket;
    this.pageSize = Math.max(1, bucket.settings.count("paging.maximum", 1000));
  }

  /** One listing tells a file, a folder and nothing apart, and says why if it is refused. */
  @Nullable FileStatus status(String path) throws IOException {
    String key = bucket.key(path);
    ListObjectsV2Response page;
    try {
      page = page(path, key, KEYS_FOR_STATUS, null);
    } catch (AccessDeniedException mayNotList) {
      return statusWithoutListing(path, mayNotList);
    }
    for (S3Object object : page.contents()) {
      if (object.key().equals(key)) {
        return file(object);
      }
    }
    boolean isFolder =
        key.isEmpty()
            || page.commonPrefixes().stream().anyMatch(folder -> folder.prefix().equals(key + "/"))
            || (Boolean.TRUE.equals(page.isTruncated())
                && !isEmpty(page(path, key + "/", 1, null)));
    return isFolder ? folder(path) : null;
  }

  /** For one who may read an object, but not list its bucket. */
  private @Nullable FileStatus statusWithoutListing(String path, AccessDeniedException refusal)
      throws IOException {
    String key = bucket.key(path);
    if (key.isEmpty()) {
      throw refusal;
    }
    try {
      // A policy may allow just the listings whose prefix ends in a slash.
      HeadObjectResponse head = headIfAllowed(path);
      if (head != null) {
        return file(path, head.contentLength(), head.lastModified(), head.eTag());
      }
      return isEmpty(page(path, key + "/", 1, null)) ? null : folder(path);
    } catch (AccessDeniedException again) {
      throw refusal;
    }
  }

  private @Nullable HeadObjectResponse headIfAllowed(String path) throws IOException {
    try {
      return bucket.call(
          path,
          client -> client.headObject(head -> head.bucket(bucket.name).key(bucket.key(path))));
    } catch (NoSuchFileException | AccessDeniedException e) {
      return null;
    }
  }

  /** Each page is fetched when the one before has been used up. */
  Stream<FileStatus> list(String folder, Predicate<String> wanted) throws IOException {
    String prefix = bucket.key(folder).isEmpty() ? "" : bucket.key(folder) + "/";
    return Stream.iterate(
            page(folder, prefix, pageSize, null),
            Objects::nonNull,
            page -> after(page, folder, prefix))
        .flatMap(page -> entries(page, prefix))
        .filter(entry -> wanted.test(entry.name()));
  }

  private @Nullable ListObjectsV2Response after(
      ListObjectsV2Response page, String folder, String prefix) {
    try {
      if (!Boolean.TRUE.equals(page.isTruncated())) {
        return null;
      } else if (page.nextContinuationToken() == null) {
        throw RequestException.permanent(
            "The server gave a part of the listing of " + folder + ", and no way to the rest");
      }
      return page(folder, prefix, pageSize, page.nextContinuationToken());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * The key of the folder itself is a marker that some programs leave, and a name is never empty.
   */
  private Stream<FileStatus> entries(ListObjectsV2Response page, String prefix) {
    return Stream.concat(
        page.contents().stream().filter(object -> !object.key().endsWith("/")).map(this::file),
        page.commonPrefixes().stream()
            .map(CommonPrefix::prefix)
            .filter(key -> key.length() > prefix.length() + 1)
            .map(key -> folder(bucket.path(key.substring(0, key.length() - 1)))));
  }

  /** Keys are not asked for in URL encoding, which some stores claim and do not apply. */
  private ListObjectsV2Response page(String path, String prefix, int keys, @Nullable String token)
      throws IOException {
    return bucket.call(
        path,
        client ->
            client.listObjectsV2(
                list ->
                    list.bucket(bucket.name)
                        .prefix(prefix)
                        .delimiter("/")
                        .maxKeys(keys)
                        .continuationToken(token)));
  }

  private static boolean isEmpty(ListObjectsV2Response page) {
    return page.contents().isEmpty() && page.commonPrefixes().isEmpty();
  }

  private FileStatus file(S3Object object) {
    return file(bucket.path(object.key()), object.size(), object.lastModified(), object.eTag());
  }

  static FileStatus file(String path, long size, Instant modified, @Nullable String etag) {
    return new FileStatus(
        path,
        FileStatus.Kind.FILE,
        size,
        TimeUnit.MILLISECONDS.toNanos(modified.toEpochMilli()),
        false,
        version(etag));
  }

  /** Stores differ in where they quote an ETag. */
  static String version(@Nullable String etag) {
    return etag == null ? "" : etag.replace("\"", "");
  }

  private static FileStatus folder(String path) {
    return new FileStatus(path, FileStatus.Kind.FOLDER, 0, 0, false);
  }
}
