package dev.glint.core.local;

import dev.glint.core.serial.Block;
import dev.glint.core.storage.BlockGroup;
import dev.glint.core.task.Lookahead;
import dev.glint.core.task.Task;
import java.io.IOException;
import java.util.function.Function;

/** The blocks of one channel of a group. If one cannot be read, the whole group is dropped. */
final class GroupBlocks extends Lookahead<Block> {
  private final Task task;
  private final BlockGroup group;
  private final int channel;
  private final Function<IOException, BlockLostException> loss;
  private int index;

  GroupBlocks(
      Task task, BlockGroup group, int channel, Function<IOException, BlockLostException> loss) {
    this.task = task;
    this.group = group;
    this.channel = channel;
    this.loss = loss;
  }

  @Override
  protected boolean advance() {
    task.checkCancelled();
    try {
      Block block = group.read(channel, index++);
      return block != null && found(block);
    } catch (IOException e) {
      group.close();
      throw task.fail(loss.apply(e));
    }
  }
}
