package dev.glint.python.rdd;

import static dev.glint.python.rdd.BatchLineage.pickled;
import static java.util.Objects.requireNonNull;

import dev.glint.connect.session.ClientSession;
import dev.glint.core.access.Internals;
import dev.glint.rdd.GlintContext;
import dev.glint.rdd.RDD;
import dev.glint.rdd.StorageLevel;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The methods that Python can call. It knows an RDD by a handle, until it releases that. */
final class GatewayCalls {
  private final PythonContext python;
  private final GlintContext context;
  private final Map<Integer, RDD<byte[]>> rdds = new ConcurrentHashMap<>();
  private final AtomicInteger handles = new AtomicInteger();

  GatewayCalls(PythonContext python) {
    this.python = python;
    this.context = python.context();
  }

  void release(List<Integer> unreachable) {
    unreachable.forEach(rdds::remove);
  }

  @Nullable Object answer(GatewayRequest call) throws IOException {
    python.useProperties(call.properties());
    return switch (call.method()) {
      case "parallelize" -> keep(context.parallelize(call.<List<byte[]>>next(), call.number()));
      case "textFile" -> keep(pickled(context.textFile(call.text(), call.number())));
      case "wholeTextFiles" ->
          keep(pickled(context.wholeTextFiles(call.text(), call.number()).rdd()));
      case "binaryFiles" -> keep(PythonFiles.binaryFiles(context, call.text(), call.number()));
      case "binaryRecords" -> keep(pickled(context.binaryRecords(call.text(), call.number())));
      case "sequenceFile" -> keep(PythonFiles.sequenceFile(context, call.text(), call.number()));
      case "hadoopFile" -> keep(HadoopPairs.of(call).read(context, call.text()));
      case "pickleFile" -> keep(context.objectFile(call.text(), call.number()));

      case "python" -> keep(python.python(rdd(call), call.next(), call.next()));
      case "shuffle" -> keep(BatchLineage.shuffle(rdd(call), call.number()));
      case "repartition" -> keep(rdd(call).repartition(call.number()));
      case "coalesce" -> keep(rdd(call).coalesce(call.number()));
      case "union" -> keep(union(several(call)));
      case "sideBySide" -> keep(BatchLineage.sideBySide(several(call), call.flag()));
      case "cartesian" ->
          keep(several(call).stream().reduce(BatchLineage::cartesian).orElseThrow());

      case "serve" -> python.serve(call.next(), call.text());
      case "rowsOfFrame" -> keep(python.sessions().rowsOf(session(call), call.next()));
      case "frameOfRows" -> session(call).store(ArrowRows.decode(rdd(call), schema(call)));
      case "emptyStream" -> ArrowRows.emptyStream(schema(call));

      case "id" -> rdd(call).id();
      case "name" -> rdd(call).name();
      case "label" -> rdd(call).toString();
      case "describe" -> rdd(call).toDebugString();
      case "partitions" -> rdd(call).getNumPartitions();
      case "checkpointFile" -> rdd(call).getCheckpointFile().orElse(null);
      case "checkpointDir" -> context.getCheckpointDir().orElse(null);

      case "collect" -> collect(rdd(call), call.optional());
      case "countApproxDistinct" ->
          BatchLineage.unpickled(rdd(call)).countApproxDistinct(call.<Double>next());
      case "accumulatorUpdates" -> python.takeAccumulatorUpdates();
      default -> {
        perform(call);
        yield null;
      }
    };
  }

  private void perform(GatewayRequest call) throws IOException {
    switch (call.method()) {
      case "setName" -> rdd(call).setName(call.text());
      case "persist" -> rdd(call).persist(level(call));
      case "unpersist" -> rdd(call).unpersist();
      case "checkpoint" -> rdd(call).checkpoint();
      case "freeShuffles" -> Internals.freeShuffle(rdd(call));
      case "saveText" -> PythonFiles.saveText(rdd(call), call.text(), call.text());
      case "saveSequence" -> PythonFiles.saveSequence(rdd(call), call.text(), call.text());
      case "saveHadoop" -> saveHadoop(rdd(call), call);
      case "savePickles" -> rdd(call).saveAsObjectFile(call.text());
      case "fetch" -> PythonFiles.fetch(context, call.text(), Path.of(call.text()), call.flag());
      case "setCheckpointDir" -> context.setCheckpointDir(call.text());
      case "cancelJobGroup" -> context.cancelJobGroup(call.text());
      case "cancelJobsWithTag" -> context.cancelJobsWithTag(call.text());
      case "cancelAllJobs" -> context.cancelAllJobs();
      default ->
          throw new UnsupportedOperationException(
              "This jar has no call " + call.method() + ". It is not the Python package's own.");
    }
  }

  private RDD<byte[]> rdd(GatewayRequest call) {
    return requireNonNull(rdds.get(call.number()));
  }

  private List<RDD<byte[]>> several(GatewayRequest call) {
    return call.<List<Integer>>next().stream().map(id -> requireNonNull(rdds.get(id))).toList();
  }

  private ClientSession session(GatewayRequest call) {
    return python.sessions().session(call.text(), call.text());
  }

  private static StructType schema(GatewayRequest call) {
    return (StructType) DataType.fromJson(call.text());
  }

  private static void saveHadoop(RDD<byte[]> pairs, GatewayRequest call) {
    HadoopPairs.of(call).write(pairs, call);
  }

  private int keep(RDD<byte[]> batches) {
    int handle = handles.getAndIncrement();
    rdds.put(handle, batches);
    return handle;
  }

  private RDD<byte[]> union(List<RDD<byte[]>> parts) {
    return parts.isEmpty() ? context.emptyRDD() : context.union(parts);
  }

  private static StorageLevel level(GatewayRequest call) {
    return StorageLevel.apply(call.flag(), call.flag(), call.flag(), call.flag(), call.number());
  }

  private static List<byte[]> collect(RDD<byte[]> batches, @Nullable List<Integer> partitions) {
    if (partitions == null) {
      return batches.collect();
    }
    int[] chosen = partitions.stream().mapToInt(Integer::intValue).toArray();
    return Arrays.stream(batches.collectPartitions(chosen)).flatMap(List::stream).toList();
  }
}
