package dev.glint.cli;

import dev.glint.cli.port.Porter;
import dev.glint.cli.print.ControlCharacters;
import dev.glint.cli.run.FailureMessages;
import dev.glint.cli.run.StandardStreams;
import dev.glint.core.plugin.PluginCommand;
import dev.glint.core.plugin.Plugins;
import dev.glint.examples.Examples;
import dev.glint.session.WarmUp;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The {@code glint} command. Results go to standard output, and all else to standard error. */
public final class Main {
  static final int SUCCESS = 0;
  static final int FAILURE = 1;
  static final int WRONG_USAGE = 2;

  private Main() {}

  public static void main(String[] arguments) {
    if (arguments.length == 0 || arguments[0].equals("sql") || arguments[0].equals("serve")) {
      WarmUp.start();
    }
    // A warning of the engine is one plain line. Nothing of logging loads until there is one.
    System.getProperties()
        .putIfAbsent("java.util.logging.SimpleFormatter.format", "Warning: %5$s%n");
    StandardStreams streams = StandardStreams.ofProcess();
    // Warnings quote the data, and libraries print what they like.
    System.setErr(ControlCharacters.visible(streams.err()));
    System.exit(run(arguments, streams));
  }

  /** Runs the command, and gives its exit status. */
  static int run(String[] arguments, StandardStreams streams) {
    boolean debug = Arrays.asList(arguments).contains("--debug");
    try {
      ParseResult parsed = CommandLineSpec.parse(arguments);
      ParseResult command = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
      if (command.isUsageHelpRequested()) {
        streams.print(
            command.commandSpec().commandLine().getUsageMessage(CommandLine.Help.Ansi.OFF));
      } else if (command.isVersionHelpRequested()) {
        streams.print("Glint " + Version.current() + " on Java " + Runtime.version() + "\n");
      } else if (command.commandSpec().name().equals("submit")) {
        return SubmitCommand.run(command, streams);
      } else if (command.commandSpec().name().equals("shell")) {
        return ShellCommand.run(command, streams);
      } else {
        dispatch(command, streams);
      }
      return SUCCESS;
    } catch (ParameterException e) {
      ControlCharacters.visible(streams.err()).println(e.getMessage());
      streams
          .err()
          .println(
              "Run '"
                  + e.getCommandLine().getCommandSpec().qualifiedName()
                  + " --help' for the usage.");
      return WRONG_USAGE;
    } catch (Exception | VirtualMachineError e) {
      if (FailureMessages.isClosedPipe(e)) {
        return SUCCESS;
      }
      FailureMessages.report(e, debug, streams.err());
      return FAILURE;
    }
  }

  private static void dispatch(ParseResult command, StandardStreams streams) throws Exception {
    switch (command.commandSpec().name()) {
      case "example" -> runExample(command, streams);
      case "port" ->
          streams.print(
              new Porter(command.hasMatchedOption("--write"))
                  .port(Path.of(command.matchedPositionalValue(0, ""))));
      case "serve" -> ExtraJars.run(command, () -> new ServeCommand(command, streams).run());
      case "python" ->
          throw CommandLineSpec.wrong(
              command, "Run this through bin/glint, or as python -m glint.");
      case "python-gateway" -> ExtraJars.run(command, () -> pythonGateway().run());
      case "rehearse" -> {
        TrainingRun.run(streams, (arguments, quiet) -> run(arguments, quiet) == SUCCESS);
        if (command.hasMatchedOption("--plugins")) {
          TrainingRun.runPlugins(streams, (arguments, quiet) -> run(arguments, quiet) == SUCCESS);
        }
      }
      default -> ExtraJars.run(command, () -> new SqlCommand(command, streams).run());
    }
  }

  private static PluginCommand pythonGateway() throws IOException {
    PluginCommand gateway =
        Plugins.find(PluginCommand.class, command -> command.name().equals("python-gateway"));
    if (gateway == null) {
      throw new IOException(Plugins.missing("connect", "Python"));
    }
    return gateway;
  }

  private static void runExample(ParseResult command, StandardStreams streams) throws Exception {
    String name = command.matchedPositionalValue(0, "");
    String catalogue =
        Examples.all().stream()
            .map(example -> String.format("  %-18s %s\n", example.name(), example.description()))
            .collect(Collectors.joining());
    if (name.isEmpty()) {
      streams.print("The examples are:\n" + catalogue);
      return;
    }
    Examples.named(name)
        .orElseThrow(
            () ->
                CommandLineSpec.wrong(
                    command,
                    "There is no example '"
                        + name
                        + "'. The examples are:\n"
                        + catalogue.stripTrailing()))
        .main()
        .run(command.matchedPositionalValue(1, new String[0]));
  }
}
