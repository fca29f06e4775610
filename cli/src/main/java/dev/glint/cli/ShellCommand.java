package dev.glint.cli;

import dev.glint.cli.jshell.JavaShell;
import dev.glint.cli.run.StandardStreams;
import dev.glint.cli.run.StatementRunner;
import dev.glint.cli.submit.ProgramClassPath;
import dev.glint.cli.submit.SparkHandover;
import dev.glint.session.ApiBridge;
import dev.glint.session.Engine;
import dev.glint.session.Session;
import dev.glint.sql.GlintSession;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.ParseResult;

/** {@code glint shell}: sets up a session, and opens the Java prompt on it. */
final class ShellCommand {
  private ShellCommand() {}

  /** Gives the exit status. */
  static int run(ParseResult command, StandardStreams streams) throws IOException {
    if (ModuleLayer.boot().findModule("jdk.jshell").isEmpty()) {
      throw new IOException(
          "glint shell needs a JDK, and this Java has no compiler. Set JAVA_HOME to a JDK.");
    }
    Map<String, String> settings = CommandLineSpec.settings(command);
    if (SparkHandover.isCluster(
        settings.getOrDefault("spark.master", System.getProperty("spark.master", "local")))) {
      throw CommandLineSpec.wrong(
          command,
          "The shell runs on one machine, as a cluster cannot see its classes and variables. Use local[n], or glint submit.");
    }
    Thread thread = Thread.currentThread();
    ClassLoader own = thread.getContextClassLoader();
    thread.setContextClassLoader(ExtraJars.loader(command));
    try (Engine engine = Engine.start(settings)) {
      Session session = engine.newSession();
      ApiBridge<?, ?, ?> api = GlintSession.builder().unwrap(ApiBridge.class);
      GlintSession spark = (GlintSession) api.session(session);
      GlintSession.setDefaultSession(spark);
      GlintSession.setActiveSession(spark);
      JavaShell shell =
          new JavaShell(
              new StatementRunner(session, streams),
              ProgramClassPath.with(List.of(command.matchedOptionValue("--jars", new String[0]))),
              command.hasMatchedOption("--debug"));
      return shell.run(
              Stream.of(command.matchedOptionValue("--init", new String[0])).map(Path::of).toList(),
              Version.current())
          ? Main.SUCCESS
          : Main.FAILURE;
    } finally {
      thread.setContextClassLoader(own);
    }
  }
}
