package dev.glint.hadoop;

import dev.glint.rdd.HadoopConfiguration;
import org.apache.hadoop.conf.Configuration;

/** Hadoop's {@code Configuration}, whose changes are also made to a context's settings. */
final class ContextConfiguration extends Configuration {
  private final HadoopConfiguration context;

  ContextConfiguration(Configuration settings, HadoopConfiguration context) {
    super(settings);
    this.context = context;
  }

  /** Every other setter ends here. */
  @Override
  public void set(String name, String value, String source) {
    super.set(name, value, source);
    context.set(name.strip(), value);
  }

  @Override
  public synchronized void unset(String name) {
    super.unset(name);
    context.unset(name);
  }
}
