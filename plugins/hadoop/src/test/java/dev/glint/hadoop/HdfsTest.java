package dev.glint.hadoop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.core.commit.FolderLock;
import dev.glint.core.fs.FileSystems;
import dev.glint.rdd.GlintContext;
import dev.glint.rdd.Tuple2;
import dev.glint.spi.FileSystem;
import dev.glint.spi.FileSystemKit;
import dev.glint.sql.Dataset;
import dev.glint.sql.GlintSession;
import dev.glint.sql.Row;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.security.PrivilegedExceptionAction;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.DFSTestUtil;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapred.KeyValueTextInputFormat;
import org.apache.hadoop.mapred.TextOutputFormat;
import org.apache.hadoop.security.UserGroupInformation;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs against Hadoop's mini cluster, a real name node and data node on loopback. */
@Tag("servers")
@Timeout(150)
class HdfsTest extends FileSystemKit {
  @TempDir static java.nio.file.Path disk;
  private static MiniDFSCluster cluster;
  private static String server;

  @BeforeAll
  static void start() throws IOException {
    Configuration conf = new Configuration();
    conf.set("dfs.datanode.hostname", "127.0.0.1");
    cluster = new MiniDFSCluster.Builder(conf, disk.resolve("dfs").toFile()).build();
    cluster.waitActive();
    server = "hdfs://127.0.0.1:" + cluster.getNameNodePort();
  }

  @AfterAll
  static void stop() {
    cluster.close();
  }

  @Override
  protected String newFolder() {
    return server + "/" + UUID.randomUUID();
  }

  private static GlintSession session(String... settings) {
    GlintSession.Builder builder = GlintSession.builder().master("local[2]");
    for (int i = 0; i < settings.length; i += 2) {
      builder.config(settings[i], settings[i + 1]);
    }
    return builder.create();
  }

  private static String rows(Dataset<Row> rows) {
    return rows.collectAsList().toString();
  }

  @Test
  void everyFormatAndTheWarehouseWork() {
    String root = newFolder();
    try (GlintSession session = session("spark.sql.warehouse.dir", root + "/warehouse")) {
      Dataset<Row> numbers = session.sql("SELECT id, concat('k:', id % 2) AS k FROM range(1000)");
      for (String format : List.of("parquet", "csv", "json", "arrow")) {
        numbers.write().format(format).partitionBy("k").save(root + "/" + format);
        numbers
            .where("id < 10")
            .write()
            .mode("overwrite")
            .format(format)
            .partitionBy("k")
            .save(root + "/" + format);
        assertThat(
                rows(
                    session
                        .read()
                        .format(format)
                        .schema("id LONG, k STRING")
                        .load(root + "/" + format)
                        .where("k = 'k:1'")
                        .selectExpr("sum(id)")))
            .as(format)
            .isEqualTo("[[25]]");
      }
      assertThat(rows(session.sql("SELECT count(*) FROM '" + root + "/par*/k=*0/*.parquet'")))
          .isEqualTo("[[5]]");
      numbers.write().saveAsTable("t");
      session.sql("INSERT INTO t VALUES (5000, 'x')");
    }
    try (GlintSession session = session("spark.sql.warehouse.dir", root + "/warehouse")) {
      assertThat(rows(session.sql("SELECT count(*), max(id) FROM t"))).isEqualTo("[[1001,5000]]");
    }
  }

  @Test
  void pathsWithoutASchemeLieOnTheDefaultFileSystem() throws IOException {
    try (GlintSession session = session("spark.hadoop.fs.defaultFS", server)) {
      session.range(4).write().parquet("/default/numbers");
      session.range(3).write().parquet("file:" + disk + "/local");
      session
          .context()
          .parallelizePairs(List.of(new Tuple2<>("k", "v")), 1)
          .saveAsHadoopFile("a/../pairs", Text.class, Text.class, TextOutputFormat.class);
      assertThat(cluster.getFileSystem().exists(new Path("/default/numbers/_SUCCESS"))).isTrue();
      assertThat(cluster.getFileSystem().exists(new Path("pairs/part-00000"))).isTrue();
      for (String path :
          List.of("/default/numbers", "hdfs:///default/numbers", "hdfs:/default/n*")) {
        assertThat(session.read().parquet(path).count()).isEqualTo(4);
      }
      assertThat(session.read().parquet("file:" + disk + "/local").count()).isEqualTo(3);
      assertThat(session.context().textFile("pai*").collect()).containsExactly("k\tv");
      assertThat(
              session
                  .context()
                  .hadoopFile("pairs", KeyValueTextInputFormat.class, Text.class, Text.class)
                  .collect())
          .hasToString("[(k,v)]");
      assertThat(
              session
                  .read()
                  .json(
                      session.createDataset(List.of("{\"a\":1}"), dev.glint.sql.Encoders.STRING()))
                  .columns())
          .containsExactly("a");

      session.sql("CREATE TABLE stored USING parquet LOCATION '/default/numbers'");
      session.sql("CREATE VIEW named AS SELECT * FROM parquet.`/default/numbers`");
      session.sql("SET spark.hadoop.fs.defaultFS = file:///");
      assertThat(rows(session.sql("SELECT count(*) FROM stored JOIN named USING (id)")))
          .isEqualTo("[[4]]");
    }
  }

  /** Reads its path with nothing but the environment to say where, and dies holding a lock. */
  static final class Client {
    public static void main(String[] arguments) throws IOException {
      try (GlintContext context = new GlintContext("local", "client")) {
        System.out.println(context.textFile("/site/text").collect());
      }
      System.out.println(FileSystems.of(arguments[0]).tryLock(arguments[0]) != null);
      Runtime.getRuntime().halt(0);
    }
  }

  @Test
  void anotherProcessFindsTheServerInItsFilesAndItsLockEndsWithIt() throws Exception {
    DFSTestUtil.writeFile(cluster.getFileSystem(), new Path("/site/text"), "found");
    Files.writeString(
        disk.resolve("core-site.xml"),
        "<configuration><property><name>fs.defaultFS</name><value>%s</value></property></configuration>"
            .formatted(server));
    String path = newFolder() + "/lock";
    ProcessBuilder client =
        new ProcessBuilder(
                System.getProperty("java.home") + "/bin/java",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Client.class.getName(),
                path)
            .redirectErrorStream(true);
    client.environment().put("HADOOP_CONF_DIR", disk.toString());
    assertThat(new String(client.start().getInputStream().readAllBytes(), UTF_8).lines())
        .containsExactly("[found]", "true");

    FileSystem files = FileSystems.of(path);
    assertThat(files.tryLock(path)).isNull();
    assertThat(cluster.getFileSystem().getFileStatus(new Path(path)).getPermission())
        .hasToString("rw-rw-rw-");
    assertThat(cluster.getFileSystem().getFileStatus(new Path(path).getParent()).getPermission())
        .hasToString("rwxr-xr-x");
    cluster.setLeasePeriod(1, TimeUnit.HOURS.toMillis(1));
    try {
      FileSystem.Lock taken = FolderLock.await(path, TimeUnit.SECONDS.toNanos(20));
      // A holder that has been silent too long must leave its successor's file alone.
      FileSystem.Lock next;
      FileSystem other = new HadoopFileSystem().at(server, Map.of());
      do {
        next = other.tryLock(path);
      } while (next == null);
      taken.close();
      assertThat(files.status(path)).isNotNull();
      next.close();
      assertThat(files.status(path)).isNull();
    } finally {
      cluster.setLeasePeriod(TimeUnit.MINUTES.toMillis(1), TimeUnit.HOURS.toMillis(1));
    }
  }

  @Test
  void aUserWhoMayOnlyReadCanRead() throws Exception {
    String root = newFolder();
    try (GlintContext context = new GlintContext("local", "owner")) {
      context.parallelize(List.of("a"), 1).saveAsTextFile(root);
    }
    FileSystem files = new HadoopFileSystem().at(server, Map.of());
    UserGroupInformation.createUserForTesting("guest", new String[0])
        .doAs((PrivilegedExceptionAction<Object>) () -> files.status(root));
    assertThat(files.status(root + "/part-00000").size()).isEqualTo(2);
    assertThat(files.status(root + "/part-00000/below")).isNull();
    assertThatThrownBy(() -> files.checkWritable(root)).isInstanceOf(AccessDeniedException.class);
    assertThatThrownBy(() -> files.create(root + "/new"))
        .isInstanceOf(AccessDeniedException.class)
        .hasMessageContainingAll(root + "/new", "guest");
  }

  @Test
  void aDamagedBlockIsNamed() throws IOException {
    String path = newFolder() + "/text";
    DFSTestUtil.writeFile(cluster.getFileSystem(), new Path(path), "line\n".repeat(100));
    cluster.corruptBlockOnDataNodes(
        DFSTestUtil.getFirstBlock(cluster.getFileSystem(), new Path(path)));
    try (GlintContext context = new GlintContext("local", "reader")) {
      assertThatThrownBy(context.textFile(path, 1)::count)
          .hasMessageContaining(path)
          .hasMessageFindingMatch("Checksum|Could not obtain block");
    }
  }

  @Test
  void aServerThatIsSilentOrGoneIsNamed() throws IOException {
    try (GlintContext context = new GlintContext("local", "reader")) {
      String url;
      try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
        url = "hdfs://127.0.0.1:" + silent.getLocalPort() + "/data";
        context.hadoopConfiguration().set("ipc.client.connect.timeout", "300");
        assertThatThrownBy(context.textFile(url)::count)
            .hasMessageContainingAll(url, "did not answer");
        context.hadoopConfiguration().unset("ipc.client.connect.timeout");
      }
      assertThatThrownBy(context.textFile(url)::count)
          .hasMessageContainingAll(url, "Connection refused");
    }
  }
}
