package dev.glint.cluster;

import dev.glint.core.serial.Block;
import dev.glint.core.storage.BlockGroup;
import dev.glint.core.storage.BlockStore;
import dev.glint.core.task.Lookahead;
import dev.glint.core.task.Task;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.HashPartitioner;
import org.apache.spark.ShuffleDependency;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.rdd.ShuffledRDD;
import org.apache.spark.shuffle.ShuffleReader;
import scala.Product2;
import scala.Tuple2;

/** Spark's shuffle of a map stage's blocks, keyed by reducer. */
final class ShuffleRdd extends ShuffledRDD<Integer, Object, Object> {
  private static final long serialVersionUID = 1;

  /**
   * What a map task emits for each block. It is an array, of the map task, the block's number
   * within its reducer's, and its bytes, so that any serializer of Spark's can take it.
   */
  static Tuple2<Integer, Object> record(int reducer, int map, int number, byte[] block) {
    return new Tuple2<>(reducer, new Object[] {map, number, block});
  }

  private final int maps;

  ShuffleRdd(RDD<Tuple2<Integer, Object>> mapStage, int reducers) {
    super(mapStage, new HashPartitioner(reducers), Scala.anyTag(), Scala.anyTag(), Scala.anyTag());
    maps = mapStage.getNumPartitions();
    // Spark makes the dependency on first use, which must be on the driver.
    dependencies();
  }

  ShuffleDependency<?, ?, ?> dependency() {
    return (ShuffleDependency<?, ?, ?>) dependencies().head();
  }

  /**
   * The blocks of each reducer from {@code from} up to {@code to}, in the order of the map tasks.
   * Spark delivers them as they arrive, so they wait in the block store, which may spill them.
   */
  List<Iterator<Block>> read(int from, int to, TaskContext sparkTask, Task task, BlockStore store) {
    List<Fetched> reducers = new ArrayList<>();
    for (int reducer = from; reducer < to; reducer++) {
      BlockGroup group = store.newMapOutput();
      task.onCompletion(group);
      reducers.add(new Fetched(group, maps));
    }
    ShuffleReader<Integer, Object[]> reader =
        SparkEnv.get()
            .shuffleManagerFor(dependency())
            .getReader(
                dependency().shuffleHandle(),
                from,
                to,
                sparkTask,
                sparkTask.taskMetrics().createTempShuffleReadMetrics());
    for (var records = reader.read(); records.hasNext(); ) {
      Product2<Integer, Object[]> record = records.next();
      Object[] value = record._2();
      reducers
          .get(record._1() - from)
          .add(
              (Integer) value[0],
              (Integer) value[1],
              Wire.readBlock((byte[]) value[2], task.codec()));
    }
    return List.copyOf(reducers);
  }

  /** One reducer's blocks, with a channel for each map task. */
  private static final class Fetched extends Lookahead<Block> {
    private final BlockGroup group;
    private final int[] counts;
    private int map;
    private int next;

    Fetched(BlockGroup group, int maps) {
      this.group = group;
      this.counts = new int[maps];
    }

    void add(int writer, int number, Block block) {
      if (number != counts[writer]++) {
        throw new IllegalStateException("The shuffle changed the order of one map task's blocks.");
      }
      group.addOrFail(writer, block);
    }

    @Override
    protected boolean advance() throws IOException {
      for (; map < counts.length; map++, next = 0) {
        if (next < counts[map]) {
          return found(group.read(map, next++));
        }
      }
      group.close();
      return false;
    }
  }
}
