package dev.glint.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.core.settings.Settings;
import dev.glint.execution.memory.ArrowMemory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.BigIntVector;
import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.LargeVarCharVector;
import org.apache.arrow.vector.TimeStampNanoVector;
import org.apache.arrow.vector.UInt4Vector;
import org.apache.arrow.vector.VarCharVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.complex.MapVector;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.DictionaryEncoding;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.FieldType;
import org.apache.arrow.vector.types.pojo.Schema;
import org.apache.arrow.vector.util.ValueVectorUtility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArrowExchangeTest extends SessionTestBase {
  private static final List<String> VALUES =
      List.of(
          "id",
          "id % 2 = 0",
          "tinyint(id % 100)",
          "float(id)",
          "CAST(-id / 8 AS DECIMAL(10,3))",
          "CAST(-id * 1e20 AS DECIMAL(38,2))",
          "repeat('é', int(id % 4))",
          "binary(string(id))",
          "date_from_unix_date(int(id))",
          "timestamp_micros(id)",
          "make_ym_interval(int(id))",
          "make_dt_interval(int(id))",
          "make_interval(1, 2, 3, int(id))",
          "array(id, NULL)",
          "map(string(id), array(id))",
          "named_struct('a', id, 'b', nullif(string(id), '5'))",
          "NULL");

  @Test
  void everyTypeGoesOutAndComesBack() throws IOException {
    String[] columns =
        IntStream.range(0, VALUES.size())
            .mapToObj(i -> "if(id % 7 = " + i % 7 + ", NULL, " + VALUES.get(i) + ") AS c" + i)
            .toArray(String[]::new);
    Dataset<Row> rows = session.range(10_000).selectExpr(columns);
    for (ByteBuffer buffer :
        List.of(
            ByteBuffer.allocate(999),
            ByteBuffer.allocateDirect(999),
            ByteBuffer.allocateDirect(4 << 20))) {
      Dataset<Row> back = session.fromArrowStream(channel -> copy(rows, buffer, channel));
      assertThat(back.collectAsList()).isEqualTo(rows.collectAsList());
    }
    try (BufferAllocator allocator = new RootAllocator()) {
      try (ArrowReader reader = rows.toArrow(allocator)) {
        Dataset<Row> back = session.createDataFrame(reader);
        assertThat(back.schema().catalogString()).isEqualTo(rows.schema().catalogString());
        assertThat(back.collectAsList()).isEqualTo(rows.collectAsList());
      }
      try (ArrowReader reader = rows.toArrow(allocator)) {
        assertThat(reader.loadNextBatch()).isTrue();
        VectorSchemaRoot root = reader.getVectorSchemaRoot();
        // Arrow's validator takes every map for a list of the wrong type.
        root.getFieldVectors().stream()
            .filter(vector -> !(vector instanceof MapVector))
            .forEach(ValueVectorUtility::validateFull);
        assertThat(((BigIntVector) root.getVector("c0")).get(5)).isEqualTo(5);
        assertThat(root.getVector("c4").getObject(5)).isEqualTo(new BigDecimal("-0.625"));
        assertThat(root.getVector("c6").getObject(5)).hasToString("é");
      }
    }
  }

  @Test
  void typesThatSqlLacksAreConverted() {
    try (BufferAllocator allocator = new RootAllocator();
        UInt4Vector unsigned = new UInt4Vector("u", allocator);
        TimeStampNanoVector nanos = new TimeStampNanoVector("t", allocator);
        LargeVarCharVector large = new LargeVarCharVector("s", allocator)) {
      unsigned.setSafe(0, -1);
      nanos.setSafe(0, -1);
      large.setSafe(0, "text".getBytes(StandardCharsets.UTF_8));
      VectorSchemaRoot root = VectorSchemaRoot.of(unsigned, nanos, large);
      root.setRowCount(2);
      assertThat(text(session.createDataFrame(root)))
          .isEqualTo("[4294967295,1969-12-31T23:59:59.999999,text] [null,null,null]");
    }
  }

  @Test
  void aFailedQueryReachesTheReader() throws IOException {
    try (BufferAllocator allocator = new RootAllocator();
        ArrowReader reader = session.range(3).selectExpr("1 / id").toArrow(allocator)) {
      assertThatThrownBy(reader::loadNextBatch)
          .isInstanceOf(QueryException.class)
          .hasMessageStartingWith("[DIVIDE_BY_ZERO]");
    }
  }

  @Test
  void aFailedStreamNeverEndsCleanly() throws IOException {
    try (ReadableByteChannel stream = session.range(3).selectExpr("1 / id").toArrowStream()) {
      for (int attempt = 0; attempt < 2; attempt++) {
        assertThatThrownBy(() -> Channels.newInputStream(stream).readAllBytes())
            .isInstanceOf(IOException.class)
            .hasCauseInstanceOf(QueryException.class)
            .hasMessageStartingWith("[DIVIDE_BY_ZERO]");
      }
    }
  }

  @Test
  void closingAStreamEndsItsQuery() throws IOException {
    ReadableByteChannel stream =
        session.range(Long.MAX_VALUE).selectExpr("string(id)").toArrowStream();
    assertThat(Channels.newInputStream(stream).readNBytes(100_000)).hasSize(100_000);
    stream.close();
    assertThat(ArrowMemory.allocatedBytes()).isZero();
    assertThatThrownBy(() -> stream.read(ByteBuffer.allocate(1)))
        .isInstanceOf(ClosedChannelException.class);
  }

  @Test
  void columnsMayShareANameAndAStreamMayHaveNoRows() {
    Dataset<Row> twins = session.sql("SELECT 1 AS a, 'x' AS a, 2.5 AS A");
    assertThat(text(roundTrip(twins))).isEqualTo("[1,x,2.5]");
    Dataset<Row> none = roundTrip(twins.limit(0));
    assertThat(none.columns()).containsExactly("a", "a", "A");
    assertThat(none.count()).isZero();
    assertThat(roundTrip(session.range(5).select()).count()).isEqualTo(5);
  }

  @Test
  void aStreamThatIsCutShortIsRefused() throws IOException {
    byte[] whole = Channels.newInputStream(session.range(100).toArrowStream()).readAllBytes();
    assertThatThrownBy(
            () ->
                session.fromArrowStream(
                    channel -> channel.write(ByteBuffer.wrap(whole, 0, whole.length - 100))))
        .isInstanceOf(QueryException.class)
        .hasMessageContaining("the Arrow stream");
  }

  @Test
  void aLargeStreamIsKeptOnDiskOnlyIfItsProducerSucceeds(@TempDir Path folder) throws IOException {
    Dataset<Long> rows = session.range(500_000);
    ArrowProducer producer = channel -> copy(rows, ByteBuffer.allocateDirect(1 << 16), channel);
    try (GlintSession own =
        GlintSession.builder().config(Settings.TEMP_DIR.key(), folder.toString()).create()) {
      assertThatThrownBy(
              () ->
                  own.fromArrowStream(
                      channel -> {
                        producer.writeTo(channel);
                        throw new IOException("broken");
                      }))
          .isInstanceOf(UncheckedIOException.class)
          .hasMessage("broken");
      assertThat(temporaryFiles(folder)).isZero();
      Dataset<Row> back = own.fromArrowStream(producer);
      assertThat(temporaryFiles(folder)).isOne();
      assertThat(back.join(back, "id").count()).isEqualTo(500_000);
    }
    assertThat(temporaryFiles(folder)).isZero();
  }

  @Test
  void theFileOfAStreamGoesWithItsLastUser(@TempDir Path folder) throws Exception {
    try (GlintSession own =
        GlintSession.builder().config(Settings.TEMP_DIR.key(), folder.toString()).create()) {
      own.fromArrowStream(
              channel -> copy(session.range(500_000), ByteBuffer.allocate(1 << 16), channel))
          .createOrReplaceTempView("kept");
      System.gc();
      assertThat(own.table("kept").where("id > 0").count()).isEqualTo(499_999);
      own.catalog().dropTempView("kept");
      Leaks.awaitNone(
          "files",
          () -> {
            System.gc();
            return temporaryFiles(folder);
          });
    }
  }

  @Test
  void tasksShareOneLargeBatch() {
    int count = 300_001;
    try (BufferAllocator allocator = new RootAllocator();
        BigIntVector ids = new BigIntVector("id", allocator)) {
      IntStream.range(0, count).forEach(row -> ids.setSafe(row, row));
      ids.setValueCount(count);
      Dataset<Row> rows = session.createDataFrame(VectorSchemaRoot.of(ids));
      assertThat(rows.as(Encoders.LONG()).collectAsList())
          .isEqualTo(session.range(count).collectAsList());
      assertThat(rows.rdd().getNumPartitions()).isGreaterThan(1);
    }
  }

  @Test
  void dictionariesAreDecodedAsTheyChange() throws IOException {
    try (BufferAllocator allocator = new RootAllocator();
        ArrowReader reader = new ChangingDictionary(allocator)) {
      assertThatThrownBy(() -> session.createDataFrame(reader.getVectorSchemaRoot()))
          .hasMessageContaining("pass an ArrowReader");
      assertThat(text(session.createDataFrame(reader))).isEqualTo("[word 1] [word 2]");
    }
  }

  private Dataset<Row> roundTrip(Dataset<?> rows) {
    return session.fromArrowStream(channel -> copy(rows, ByteBuffer.allocate(64), channel));
  }

  private static void copy(Dataset<?> rows, ByteBuffer buffer, WritableByteChannel to)
      throws IOException {
    try (ReadableByteChannel from = rows.toArrowStream()) {
      while (from.read(buffer.clear()) >= 0) {
        to.write(buffer.flip());
      }
    }
  }

  private static long temporaryFiles(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.getFileName().toString().startsWith("spill-")).count();
    }
  }

  /** Two batches of one row, each with a dictionary of its own. */
  private static final class ChangingDictionary extends ArrowReader {
    private int loaded;

    ChangingDictionary(BufferAllocator allocator) {
      super(allocator);
    }

    @Override
    protected Schema readSchema() {
      FieldType type =
          new FieldType(true, ArrowType.Utf8.INSTANCE, new DictionaryEncoding(7, false, null));
      return new Schema(List.of(new Field("word", type, List.of())));
    }

    @Override
    public boolean loadNextBatch() throws IOException {
      VarCharVector words = (VarCharVector) lookup(7).getVector();
      words.reset();
      words.setSafe(0, ("word " + ++loaded).getBytes(StandardCharsets.UTF_8));
      words.setValueCount(1);
      ((IntVector) getVectorSchemaRoot().getVector(0)).setSafe(0, 0);
      getVectorSchemaRoot().setRowCount(1);
      return loaded <= 2;
    }

    @Override
    public long bytesRead() {
      return 0;
    }

    @Override
    protected void closeReadSource() {}
  }
}
