package dev.glint.hadoop;

import java.util.ServiceLoader;
import org.slf4j.ILoggerFactory;
import org.slf4j.IMarkerFactory;
import org.slf4j.helpers.NOP_FallbackServiceProvider;
import org.slf4j.spi.MDCAdapter;
import org.slf4j.spi.SLF4JServiceProvider;

/**
 * Sends Hadoop's log to the program's own SLF4J provider, or else nowhere. Hadoop's signatures name
 * SLF4J, so it cannot be renamed, and without a provider it would print a warning.
 */
public final class QuietLogging implements SLF4JServiceProvider {
  private final SLF4JServiceProvider target =
      ServiceLoader.load(SLF4JServiceProvider.class, SLF4JServiceProvider.class.getClassLoader())
          .stream()
          .filter(provider -> provider.type() != QuietLogging.class)
          .findFirst()
          .map(ServiceLoader.Provider::get)
          .orElseGet(NOP_FallbackServiceProvider::new);

  /** Keeps SLF4J from warning that there are now two providers. */
  public QuietLogging() {
    System.getProperties().putIfAbsent("slf4j.internal.verbosity", "ERROR");
  }

  @Override
  public ILoggerFactory getLoggerFactory() {
    return target.getLoggerFactory();
  }

  @Override
  public IMarkerFactory getMarkerFactory() {
    return target.getMarkerFactory();
  }

  @Override
  public MDCAdapter getMDCAdapter() {
    return target.getMDCAdapter();
  }

  @Override
  public String getRequestedApiVersion() {
    return target.getRequestedApiVersion();
  }

  @Override
  public void initialize() {
    target.initialize();
  }
}
