package dev.glint.sql.databases;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A server on a free port of loopback, with its data in a temporary folder. */
public final class DatabaseServer implements AutoCloseable {
  private static final boolean ROOT = "root".equals(System.getProperty("user.name"));

  private final Path folder = Files.createTempDirectory("glint-server");
  private final Path log = folder.resolve("log");
  private final Path data = folder.resolve("data");
  private final int port;
  private final Thread atExit = new Thread(this::stop);
  private Process process;

  private DatabaseServer() throws IOException {
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
    Files.createDirectory(data);
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Runtime.getRuntime().addShutdownHook(atExit);
  }

  public static DatabaseServer postgres() throws Exception {
    DatabaseServer server = new DatabaseServer();
    Path bin = server.program("postgresql", "postgresql", "initdb").toRealPath().getParent();
    // PostgreSQL refuses to run as root.
    String user = ROOT ? "setpriv --reuid=65534 --regid=65534 --clear-groups" : "env";
    if (ROOT) {
      server.run(command("chown 65534", server.data));
    }
    server.run(
        command(
            user,
            bin.resolve("initdb"),
            "-U glint -A trust -E UTF8 --locale=C -N -D",
            server.data));
    server.start(
        command(
            user,
            bin.resolve("postgres"),
            "-F -h 127.0.0.1 -c unix_socket_directories= -p " + server.port + " -D",
            server.data),
        "ready to accept connections");
    return server;
  }

  /** The system property {@code mysqld} names another server than the one that is found. */
  static DatabaseServer mysql() throws Exception {
    DatabaseServer server = new DatabaseServer();
    String chosen = System.getProperty("mysqld");
    Path program =
        chosen != null
            ? Path.of(chosen)
            : server.program("mariadb-server-core", "mysql-server", "mariadbd", "mysqld");
    List<String> start =
        command(
            program, "--no-defaults" + (ROOT ? " --user=root" : "") + " --datadir", server.data);
    server.run(command(program, "--version"));
    if (Files.readString(server.log).contains("MariaDB")) {
      start.add("--skip-grant-tables");
    } else {
      server.run(Stream.concat(start.stream(), Stream.of("--initialize-insecure")).toList());
      start.add("--mysqlx=OFF");
    }
    start.addAll(
        command(
            "--bind-address=127.0.0.1 --port=" + server.port,
            "--character-set-server=utf8mb4 --default-time-zone=+00:00",
            "--innodb-flush-log-at-trx-commit=0 --socket",
            server.folder.resolve("socket")));
    server.start(start, "port: " + server.port);
    return server;
  }

  public int port() {
    return port;
  }

  /** A path is one argument, and text is split at its spaces. */
  private static List<String> command(Object... parts) {
    List<String> words = new ArrayList<>();
    for (Object part : parts) {
      words.addAll(
          List.of(part instanceof String text ? text.split(" ") : new String[] {"" + part}));
    }
    return words;
  }

  /** Installs the program if it is missing: Debian's package as root, or else conda-forge's. */
  private Path program(String debianPackage, String condaPackage, String... names)
      throws Exception {
    if (find(names) == null && ROOT && find("apt-get") != null) {
      String apt = "env DEBIAN_FRONTEND=noninteractive apt-get -qy -o DPkg::Lock::Timeout=300";
      run(command(apt, "update"));
      run(command(apt, "install --no-install-recommends", debianPackage));
    } else if (find(names) == null) {
      run(
          command(
              "micromamba create -qy -c conda-forge -p", folder.resolve("conda"), condaPackage));
    }
    return requireNonNull(find(names), names[0]);
  }

  private Path find(String... names) {
    List<Path> folders =
        new ArrayList<>(List.of(folder.resolve("conda/bin"), Path.of("/usr/sbin")));
    Stream.of(System.getenv("PATH").split(File.pathSeparator)).map(Path::of).forEach(folders::add);
    File[] versions = new File("/usr/lib/postgresql").listFiles();
    for (File version : versions == null ? new File[0] : versions) {
      folders.add(version.toPath().resolve("bin"));
    }
    return Stream.of(names)
        .flatMap(name -> folders.stream().map(place -> place.resolve(name)))
        .filter(Files::isExecutable)
        .findFirst()
        .orElse(null);
  }

  private Process launch(List<String> command) throws IOException {
    return new ProcessBuilder(command)
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(log.toFile())
        .start();
  }

  private void run(List<String> command) throws Exception {
    if (launch(command).waitFor() != 0) {
      throw new IOException(command + " failed:\n" + Files.readString(log));
    }
  }

  private void start(List<String> command, String ready) throws Exception {
    process = launch(command);
    while (!Files.readString(log).contains(ready)) {
      if (process.waitFor(50, TimeUnit.MILLISECONDS)) {
        throw new IOException(command + " ended:\n" + Files.readString(log));
      }
    }
  }

  @Override
  public void close() {
    Runtime.getRuntime().removeShutdownHook(atExit);
    stop();
  }

  private void stop() {
    if (process != null) {
      process.destroy();
      if (process.onExit().completeOnTimeout(null, 20, TimeUnit.SECONDS).join() == null) {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().onExit().join();
      }
    }
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
