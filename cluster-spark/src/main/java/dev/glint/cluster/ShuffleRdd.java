package dev.glint.cluster;

import dev.glint.core.serial.Block;
import dev.glint.core.storage.BlockGroup;
import dev.glint.core.storage.BlockStore;
import dev.glint.core.task.Lookahead;
import dev.glint.core.task.Task;
import java.io.IOException;
import java.util.Iterator;
import org.apache.spark.HashPartitioner;
import org.apache.spark.ShuffleDependency;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.rdd.ShuffledRDD;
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
   * A reducer's blocks in the order of the map tasks. Spark delivers them as they arrive, so they
   * wait in the block store, which may spill them.
   */
  Iterator<Block> read(int reducer, TaskContext sparkTask, Task task, BlockStore store) {
    BlockGroup group = store.newMapOutput();
    task.onCompletion(group);
    int[] counts = new int[maps];
    for (var records = compute(new NumberedPartition(reducer), sparkTask); records.hasNext(); ) {
      Object[] record = (Object[]) records.next()._2();
      int map = (Integer) record[0];
      if ((Integer) record[1] != counts[map]++) {
        throw new IllegalStateException("The shuffle changed the order of one map task's blocks.");
      }
      group.addOrFail(map, Wire.readBlock((byte[]) record[2], task.codec()));
    }
    return new Lookahead<>() {
      private int map;
      private int next;

      @Override
      protected boolean advance() throws IOException {
        for (; map < maps; map++, next = 0) {
          if (next < counts[map]) {
            return found(group.read(map, next++));
          }
        }
        group.close();
        return false;
      }
    };
  }
}
