package dev.glint.s3;

import dev.glint.core.fs.FileSystems;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * SeaweedFS's S3 gateway on loopback, with one bucket, {@code lake}. It is installed from
 * conda-forge.
 */
final class SeaweedServer implements AutoCloseable {
  private static final String PACKAGE = "seaweedfs=4.18";

  private final Path folder = Files.createTempDirectory("glint-seaweed");
  private final Map<String, Integer> ports = new LinkedHashMap<>();
  private final Thread atExit = new Thread(this::stop);
  private final Process process;

  SeaweedServer() throws Exception {
    Path weed = install();
    Files.writeString(
        folder.resolve("s3.json"),
        """
        {"identities": [{"name": "glint", "credentials": [{"accessKey": "%s", "secretKey": "%s"}],
          "actions": ["Admin", "Read", "Write", "List"]}]}"""
            .formatted(MockS3.ACCESS_KEY, MockS3.SECRET_KEY));
    List<String> command =
        new ArrayList<>(
            List.of(
                weed.toString(),
                "-logdir=" + folder,
                "server",
                "-dir=" + folder,
                "-filer.localSocket=" + folder + "/filer.sock",
                "-s3.localSocket=" + folder + "/s3.sock"));
    command.addAll(
        List.of(
            "-ip=127.0.0.1 -ip.bind=127.0.0.1 -master.telemetry=false -master.volumeSizeLimitMB=1024 -volume.max=32 -s3 -s3.ip.bind=127.0.0.1 -s3.config=s3.json -s3.port.iceberg=0"
                .split(" ")));
    findPorts();
    ports.forEach((name, port) -> command.add("-" + name + "=" + port));
    process = launch(command);
    Runtime.getRuntime().addShutdownHook(atExit);
    makeBucket();
  }

  Map<String, String> settings() {
    return MockS3.settings(ports.get("s3.port"));
  }

  private Path install() throws Exception {
    Path cache =
        Path.of(
            System.getenv()
                .getOrDefault("XDG_CACHE_HOME", System.getProperty("user.home") + "/.cache"));
    Path prefix = cache.resolve("glint/" + PACKAGE.replace('=', '-'));
    Path weed = prefix.resolve("bin/weed");
    if (!Files.exists(weed)
        && launch(
                    List.of(
                        "micromamba",
                        "create",
                        "-qy",
                        "-c",
                        "conda-forge",
                        "-p",
                        prefix.toString(),
                        PACKAGE))
                .waitFor()
            != 0) {
      throw new IOException(
          "Cannot install " + PACKAGE + ":\n" + Files.readString(folder.resolve("log")));
    }
    return weed;
  }

  /** They lie below those that the system hands to clients, which could take one meanwhile. */
  private void findPorts() {
    int port = 20_000 + (int) (ProcessHandle.current().pid() % 500) * 16;
    for (String server : List.of("s3", "master", "volume", "filer")) {
      for (String name : List.of(server + ".port", server + ".port.grpc")) {
        while (!ports.containsKey(name)) {
          try (ServerSocket free = new ServerSocket(port++, 1, InetAddress.getLoopbackAddress())) {
            ports.put(name, free.getLocalPort());
          } catch (IOException taken) {
            // The next one may be free.
          }
        }
      }
    }
  }

  private Process launch(List<String> command) throws IOException {
    return new ProcessBuilder(command)
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("log").toFile())
        .start();
  }

  private void makeBucket() throws Exception {
    Bucket bucket = new Bucket("s3://lake", settings());
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(2);
    for (boolean made = false; ; ) {
      try {
        made =
            made
                || bucket.call(
                        "s3://lake", client -> client.createBucket(create -> create.bucket("lake")))
                    != null;
        new ObjectWrites(bucket).put("s3://lake/ready", new byte[1], 1);
        return;
      } catch (IOException starting) {
        if (process.waitFor(200, TimeUnit.MILLISECONDS) || System.nanoTime() > deadline) {
          throw new IOException(
              "SeaweedFS did not start:\n" + Files.readString(folder.resolve("log")), starting);
        }
      }
    }
  }

  @Override
  public void close() {
    Runtime.getRuntime().removeShutdownHook(atExit);
    stop();
  }

  private void stop() {
    process.destroyForcibly().onExit().join();
    try {
      FileSystems.deleteTree(FileSystems.of("/").status(folder.toString()));
      // No option moves these sockets into the folder.
      for (String server : List.of("s3", "master", "volume", "filer")) {
        Files.deleteIfExists(
            Path.of(
                "/tmp/seaweedfs-"
                    + server
                    + "-grpc-"
                    + ports.get(server + ".port.grpc")
                    + ".sock"));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
