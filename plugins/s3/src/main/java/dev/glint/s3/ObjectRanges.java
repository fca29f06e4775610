package dev.glint.s3;

import dev.glint.core.fs.RequestException;
import dev.glint.spi.FileChangedException;
import dev.glint.spi.FileStatus;
import dev.glint.spi.FileSystem;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import software.amazon.awssdk.core.ResponseInputStream;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.GetObjectResponse;
import software.amazon.awssdk.services.s3.model.S3Exception;

/**
 * Reads one version of an object, with a request for each range.
 *
 * @param start its first bytes, if they are at hand
 */
record ObjectRanges(Bucket bucket, FileStatus file, byte[] start)
    implements FileSystem.RangeReader {
  private static final int START_BYTES = 256 << 10;
  private static final int RANGE_NOT_SATISFIABLE = 416;

  /** Opens whatever version is there now. A small object takes just this one request. */
  static ObjectRanges ofNewest(Bucket bucket, String path) throws IOException {
    return bucket.call(
        path,
        client -> {
          try (ResponseInputStream<GetObjectResponse> body =
              client.getObject(
                  get ->
                      get.bucket(bucket.name)
                          .key(bucket.key(path))
                          .range("bytes=0-" + (START_BYTES - 1)))) {
            GetObjectResponse object = body.response();
            long size = sizeOf(object);
            byte[] start = new byte[(int) Math.min(size, START_BYTES)];
            fill(body, start, 0, start.length);
            return new ObjectRanges(
                bucket,
                ObjectListing.file(path, size, object.lastModified(), object.eTag()),
                start);
          } catch (S3Exception e) {
            if (e.statusCode() != RANGE_NOT_SATISFIABLE) {
              throw e;
            }
            return new ObjectRanges(
                bucket, new FileStatus(path, FileStatus.Kind.FILE, 0, 0, false), new byte[0]);
          }
        });
  }

  @Override
  public int read(long position, ByteBuffer into) throws IOException {
    if (position >= file.size()) {
      return -1;
    }
    int length = (int) Math.min(into.remaining(), file.size() - position);
    if (position < start.length) {
      int count = Math.min(length, start.length - (int) position);
      into.put(start, (int) position, count);
      return count;
    } else if (into.hasArray()) {
      bucket.call(
          file.path(),
          client ->
              get(client, position, into.array(), into.arrayOffset() + into.position(), length));
      into.position(into.position() + length);
    } else {
      byte[] bytes = new byte[length];
      read(position, ByteBuffer.wrap(bytes));
      into.put(bytes);
    }
    return length;
  }

  private boolean get(S3Client client, long position, byte[] into, int offset, int length)
      throws IOException {
    boolean pinned = !file.version().isEmpty();
    try (ResponseInputStream<GetObjectResponse> body =
        client.getObject(
            get ->
                get.bucket(bucket.name)
                    .key(bucket.key(file.path()))
                    .range("bytes=" + position + "-" + (position + length - 1))
                    .ifMatch(pinned ? '"' + file.version() + '"' : null))) {
      // Not every store heeds the condition.
      if (pinned
          ? !ObjectListing.version(body.response().eTag()).equals(file.version())
          : sizeOf(body.response()) != file.size()) {
        body.abort();
        throw new FileChangedException(file.path());
      } else if (body.response().contentLength() != null
          && body.response().contentLength() != length) {
        body.abort();
        throw RequestException.permanent(
            "The server of " + file.path() + " gave another range than was asked for");
      }
      fill(body, into, offset, length);
      return true;
    } catch (S3Exception e) {
      if (e.statusCode() == RANGE_NOT_SATISFIABLE) {
        throw (IOException) new FileChangedException(file.path()).initCause(e);
      }
      throw e;
    }
  }

  /** The size of the whole object. */
  private static long sizeOf(GetObjectResponse part) {
    String range = part.contentRange();
    return range == null
        ? part.contentLength()
        : Long.parseLong(range.substring(range.indexOf('/') + 1));
  }

  private static void fill(InputStream body, byte[] into, int offset, int length)
      throws IOException {
    if (body.readNBytes(into, offset, length) < length) {
      throw new EOFException("the answer was cut short");
    }
  }

  @Override
  public void close() {}
}
