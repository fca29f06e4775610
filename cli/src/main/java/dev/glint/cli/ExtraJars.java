package dev.glint.cli;

import dev.glint.core.plugin.Plugins;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.ParseResult;

/**
 * The option {@code --jars}. Its classes are found through the thread's context class loader, which
 * the engine passes on to its tasks.
 */
final class ExtraJars {
  private ExtraJars() {}

  /** What the command does. */
  interface Body {
    void run() throws IOException;
  }

  static void run(ParseResult command, Body body) throws IOException {
    Thread thread = Thread.currentThread();
    ClassLoader own = thread.getContextClassLoader();
    if (command.hasMatchedOption("--jars")) {
      thread.setContextClassLoader(loader(command));
    }
    try {
      body.run();
    } finally {
      thread.setContextClassLoader(own);
    }
  }

  /**
   * Loads Glint, the plug-ins and the jars. They stay open, since a driver may load classes as the
   * JVM shuts down.
   */
  static ClassLoader loader(ParseResult command) throws IOException {
    List<URL> urls = new ArrayList<>();
    for (String jar : command.matchedOptionValue("--jars", new String[0])) {
      Path path = Path.of(jar.strip());
      if (!Files.isRegularFile(path)) {
        throw CommandLineSpec.wrong(command, "There is no jar '" + jar + "'.");
      }
      urls.add(path.toUri().toURL());
    }
    // Their code may use the plug-ins, as a connector uses Hadoop's classes.
    ClassLoader parent =
        Plugins.jars().isEmpty()
            ? Thread.currentThread().getContextClassLoader()
            : Plugins.loader();
    return new URLClassLoader(urls.toArray(URL[]::new), parent);
  }
}
