package dev.glint.core.memory;

/** Where working memory is counted. */
public interface MemoryAccount {
  /** Counts nothing; for the few bytes that planning needs. */
  MemoryAccount UNLIMITED =
      new MemoryAccount() {
        @Override
        public void reserve(long bytes, String consumer) {}

        @Override
        public void release(long bytes) {}
      };

  /**
   * Takes {@code bytes}, and waits for them while other tasks or queries hold the memory.
   *
   * @param consumer what needs them, as the subject of a sentence
   * @throws MemoryLimitException if waiting cannot help
   * @throws java.util.concurrent.CancellationException if the work is cancelled while it waits
   */
  void reserve(long bytes, String consumer);

  void release(long bytes);
}
