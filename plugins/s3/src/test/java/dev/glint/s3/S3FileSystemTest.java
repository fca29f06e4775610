package dev.glint.s3;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.s3.MockS3.Fault;
import dev.glint.spi.FileChangedException;
import dev.glint.spi.FileStatus;
import dev.glint.spi.FileSystem;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a real server seldom does: faults, lost answers, and writers that stall or die. */
class S3FileSystemTest {
  private MockS3 server;
  private Map<String, String> settings;

  @BeforeEach
  void start() throws IOException {
    server = new MockS3();
    settings = server.settings();
  }

  @AfterEach
  void stop() {
    server.close();
  }

  private FileSystem files() {
    return new S3FileSystem().at("s3://lake", settings);
  }

  private void failOnce(Predicate<MockS3.Request> which, Fault fault) {
    AtomicBoolean due = new AtomicBoolean(true);
    server.faults = request -> which.test(request) && due.getAndSet(false) ? fault : Fault.NONE;
  }

  private void put(String key, String text) {
    server.put(key, text.getBytes(UTF_8), Map.of());
  }

  private String text(String key) throws IOException {
    try (InputStream in = files().read("s3://lake/" + key)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  @Test
  void aFileThatALogDescribesIsReadWithoutAskingForItsStatus() throws IOException {
    FileStatus logged =
        new FileStatus("s3://lake/part", FileStatus.Kind.FILE, 6, FileStatus.WRITTEN_ONCE, false);
    ByteBuffer bytes = ByteBuffer.allocate(2);
    put("part", "abcdef");

    files().open(logged).read(4, bytes);

    assertThat(new String(bytes.array(), UTF_8)).isEqualTo("ef");
    assertThat(server.requests).extracting(MockS3.Request::method).containsExactly("GET");
    for (String other : List.of("abcdefg", "")) {
      put("part", other);
      assertThatThrownBy(() -> files().open(logged).read(4, bytes.clear()))
          .isInstanceOf(FileChangedException.class);
    }
    server.objects.clear();
    assertThatThrownBy(() -> files().open(logged).read(4, bytes.clear()))
        .isInstanceOf(NoSuchFileException.class);
  }

  @Test
  void listingsArePagedAndMarkersAreNoFiles() throws IOException {
    settings.put("fs.s3a.paging.maximum", "2");
    Stream.of("t/", "t/a", "t/b+ c", "t/d/e", "t/empty/", "t/z").forEach(key -> put(key, ""));
    IntStream.range(0, 20).forEach(n -> put("t-" + n, ""));

    assertThat(files().list("s3://lake/t", name -> true))
        .extracting(FileStatus::name)
        .containsExactlyInAnyOrder("a", "b+ c", "d", "empty", "z");
    assertThat(files().status("s3://lake/t").isFolder()).isTrue();
    assertThat(files().status("s3://lake/t-")).isNull();
    assertThat(files().status("s3://lake").isFolder()).isTrue();
    assertThat(files().delete("s3://lake/t/d")).isFalse();
    assertThat(files().delete("s3://lake/t/empty")).isTrue();
    assertThat(server.objects).doesNotContainKey("t/empty/");
  }

  @Test
  void anObjectIsReadWithoutTheRightToList() throws IOException {
    put("f", "text");
    server.faults = request -> request.query().containsKey("list-type") ? Fault.DENIED : Fault.NONE;
    assertThat(files().status("s3://lake/f").size()).isEqualTo(4);
    assertThat(text("f")).isEqualTo("text");
  }

  @Test
  void aReadOutlivesPassingFaults() throws IOException {
    put("f", "some text");
    for (Fault fault : List.of(Fault.BUSY, Fault.LOST_ANSWER, Fault.CUT_BODY)) {
      failOnce(MockS3.Request::readsObject, fault);
      assertThat(text("f")).isEqualTo("some text");
    }
    assertThat(server.requests).filteredOn(MockS3.Request::readsObject).hasSize(6);
  }

  @Test
  void anObjectThatChangesDuringAReadFailsIt() throws IOException {
    for (boolean heeds : List.of(true, false)) {
      server.heedsConditions = heeds;
      put("f", "old");
      try (FileSystem.RangeReader reader = files().open(files().status("s3://lake/f"))) {
        assertThat(reader.read(0, ByteBuffer.allocate(1))).isOne();
        put("f", "new");
        assertThatThrownBy(() -> reader.read(1, ByteBuffer.allocate(1)))
            .isInstanceOf(FileChangedException.class);
      }
    }
  }

  @Test
  void aCreatorWhoseAnswerWasLostHasStillWon() throws IOException {
    failOnce(request -> request.method().equals("PUT"), Fault.LOST_ANSWER);
    assertThat(files().createIfAbsent("s3://lake/f", new byte[] {1})).isTrue();
    assertThat(files().createIfAbsent("s3://lake/f", new byte[] {1})).isFalse();
  }

  @Test
  void aStoreThatIgnoresConditionsIsNotTrustedWithALock() throws IOException {
    server.heedsConditions = false;
    assertThatThrownBy(() -> files().tryLock("s3://lake/a"))
        .hasMessageContaining("ignores If-None-Match");

    settings.put("fs.s3a.create.conditional.enabled", "false");
    try (FileSystem.Lock lock = files().tryLock("s3://lake/b")) {
      assertThat(lock).isNotNull();
      assertThat(files().tryLock("s3://lake/b")).isNull();
    }
  }

  @Test
  void anUploadInPartsIsWholeOrAborted() throws IOException {
    settings.put("fs.s3a.multipart.size", "5m");
    byte[] bytes = new byte[11 << 20];
    new Random(1).nextBytes(bytes);
    failOnce(
        request -> request.method().equals("POST") && request.query().containsKey("uploadId"),
        Fault.LOST_ANSWER);
    try (OutputStream out = files().create("s3://lake/whole")) {
      out.write(bytes);
    }
    assertThat(Arrays.mismatch(server.objects.get("whole").bytes(), bytes)).isEqualTo(-1);

    failOnce(request -> "2".equals(request.query().get("partNumber")), Fault.DENIED);
    assertThatThrownBy(
            () -> {
              try (OutputStream out = files().create("s3://lake/half")) {
                out.write(bytes);
              }
            })
        .isInstanceOf(AccessDeniedException.class);
    assertThat(server.objects).containsOnlyKeys("whole");
    assertThat(server.unfinishedUploads()).isZero();

    files().create("s3://lake/drafts/unclosed").write(bytes);
    assertThat(server.unfinishedUploads()).isOne();
    files().abandonWrites("s3://lake/drafts");
    assertThat(server.unfinishedUploads()).isZero();
  }

  @Test
  void aLeaseIsRenewedAndItsStalledHolderFindsItLost() throws Exception {
    settings.put("fs.s3a.lock.lease", "1s");
    FileSystem.Lock first = files().tryLock("s3://lake/lock");
    String taken = server.objects.get("lock").etag();
    while (server.objects.get("lock").etag().equals(taken)) {
      Thread.sleep(20);
    }
    first.check();

    // Its renewals no longer arrive, and the term passes.
    server.faults = request -> request.method().equals("PUT") ? Fault.DENIED : Fault.NONE;
    Thread.sleep(600);
    MockS3.Stored lease = server.objects.get("lock");
    server.objects.put(
        "lock",
        new MockS3.Stored(
            lease.bytes(), "\"aged\"", lease.modified().minusSeconds(5), lease.headers()));
    server.faults = request -> Fault.NONE;
    try (FileSystem.Lock second = files().tryLock("s3://lake/lock")) {
      assertThatThrownBy(first::check).hasMessageContaining("another writer has taken it");
      first.close();
      second.check();
      assertThat(server.objects).containsKey("lock");
    }
    assertThat(server.objects).isEmpty();
  }

  @Test
  void aBucketsOwnSettingsComeFirst() throws IOException {
    settings.put("fs.s3a.access.key", "of-another-bucket");
    settings.put("fs.s3a.bucket.lake.access.key", MockS3.ACCESS_KEY);
    settings.put("fs.s3a.bucket.lake.encryption.algorithm", "SSE-KMS");
    settings.put("fs.s3a.acl.default", "BucketOwnerFullControl");
    settings.put(
        "fs.s3a.aws.credentials.provider", "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider");
    files().create("s3://lake/draft").close();
    files().move("s3://lake/draft", "s3://lake/f");

    assertThat(server.objects.get("f").headers())
        .containsEntry("x-amz-server-side-encryption", "aws:kms")
        .containsEntry("x-amz-acl", "bucket-owner-full-control");
  }

  @Test
  void aSettingThatCannotBeKeptIsRefused() {
    Map.of(
            "encryption.algorithm",
            "SSE-C",
            "aws.credentials.provider",
            "com.example.Keys",
            "path.style.access",
            "yes",
            "endpoint",
            "http://me:word@127.0.0.1:1")
        .forEach(
            (name, value) -> {
              settings = server.settings();
              settings.put("fs.s3a." + name, value);
              assertThatThrownBy(this::files)
                  .hasMessageContaining("fs.s3a." + name)
                  .hasMessageNotContaining(value);
            });
  }

  @Test
  void aSilentServerIsGivenUpOnUnlessItIsCopying() throws IOException {
    settings.put("fs.s3a.connection.timeout", "100ms");
    put("f", "text");
    server.faults =
        request -> {
          LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(500));
          return Fault.NONE;
        };
    files().move("s3://lake/f", "s3://lake/copy");
    assertThat(server.requests).hasSize(1);
    assertThatThrownBy(() -> text("copy")).hasMessageContainingAll("s3://lake/copy", "timed out");
  }
}
