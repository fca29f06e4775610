package dev.glint.connect.plan;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.error.ConnectErrors;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.session.arrow.ArrowImport;
import dev.glint.session.run.BatchSource;
import dev.glint.session.run.Execution;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.connect.proto.CachedLocalRelation;
import org.apache.spark.connect.proto.ChunkedCachedLocalRelation;
import org.apache.spark.connect.proto.LocalRelation;
import org.jspecify.annotations.Nullable;

/** Rows that a client has sent as Arrow streams: in its plan, or beforehand as artifacts. */
record LocalRelations(PlanTranslation translation) {
  Relation inline(LocalRelation message) {
    return table(
        message.hasData()
            ? List.of(channel -> channel.write(message.getData().asReadOnlyByteBuffer()))
            : List.of(),
        message.hasSchema() ? message.getSchema() : null);
  }

  /** Clients before 4.1 send one artifact, which holds a whole message. */
  Relation cached(CachedLocalRelation message) {
    try (InputStream in = Files.newInputStream(artifact(message.getHash()))) {
      return inline(LocalRelation.parseFrom(in));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Relation chunked(ChunkedCachedLocalRelation message) {
    List<ArrowImport.Producer> chunks = new ArrayList<>();
    for (String hash : message.getDataHashesList()) {
      Path file = artifact(hash);
      chunks.add(channel -> channel.write(ByteBuffer.wrap(Files.readAllBytes(file))));
    }
    try {
      return table(
          chunks,
          message.hasSchemaHash() ? Files.readString(artifact(message.getSchemaHash())) : null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Path artifact(String hash) {
    return translation.session().artifacts().cached(hash);
  }

  private Relation table(List<ArrowImport.Producer> streams, @Nullable String schemaText) {
    StructType schema = schemaText == null ? null : schema(schemaText);
    List<PackedBatch> batches = new ArrayList<>();
    for (ArrowImport.Producer stream : streams) {
      ArrowImport.Rows rows = ArrowImport.copy(translation.session().api().context(), stream);
      schema = schema != null ? schema : rows.schema();
      batches.addAll(converted(rows, schema));
    }
    if (schema == null) {
      throw ConnectErrors.invalidRequest("A local relation needs data or a schema.");
    }
    return scan(schema, batches);
  }

  private StructType schema(String text) {
    DataType type = TypeMessages.parse(text, translation.state().parser());
    return type instanceof StructType struct ? struct : new StructType().add("value", type);
  }

  /** Columns and fields are matched by position, since Arrow's names may have been made unique. */
  private List<PackedBatch> converted(ArrowImport.Rows rows, StructType schema) {
    if (rows.schema().size() != schema.size()) {
      throw ConnectErrors.invalidRequest(
          "A local relation has "
              + rows.schema().size()
              + " columns, and its schema "
              + schema.size()
              + ".");
    }
    List<String> names = IntStream.range(0, schema.size()).mapToObj(i -> "c" + i).toList();
    List<Expr> casts = new ArrayList<>();
    boolean same = true;
    for (int i = 0; i < schema.size(); i++) {
      DataType wanted = schema.apply(i).dataType().asNullable();
      same &= wanted.equals(rows.schema().apply(i).dataType());
      casts.add(new Expr.Cast(Expr.Name.of(names.get(i)), wanted, false, null));
    }
    if (same) {
      return rows.batches();
    }
    Relation cast =
        new Relation.Select(new Relation.ToDf(scan(rows.schema(), rows.batches()), names), casts);
    try (Execution execution = translation.state().execution(translation.resolve(cast))) {
      return execution.collect();
    }
  }

  private static Relation scan(StructType schema, List<PackedBatch> batches) {
    return new Relation.Resolved(ResolvedQuery.scan(BatchSource.local(schema, batches)));
  }
}
