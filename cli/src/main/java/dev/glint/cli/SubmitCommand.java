package dev.glint.cli;

import dev.glint.cli.print.ControlCharacters;
import dev.glint.cli.run.ScriptText;
import dev.glint.cli.run.StandardStreams;
import dev.glint.cli.submit.Submission;
import dev.glint.cli.submit.Submitter;
import dev.glint.core.settings.Settings;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeSet;
import picocli.CommandLine.ParseResult;

/** {@code glint submit}: reads the flags of {@code spark-submit}, and has the program run. */
final class SubmitCommand {
  private SubmitCommand() {}

  /** Gives the program's exit status. */
  static int run(ParseResult command, StandardStreams streams) throws IOException {
    String program = command.matchedPositionalValue(0, "");
    if (program.endsWith(".py")
        ? command.hasMatchedOption("--class")
        : command.hasMatchedOption("--py-files")) {
      throw CommandLineSpec.wrong(
          command, "--class is for a jar or a .java file, and --py-files for a .py file.");
    }
    Path file =
        command.hasMatchedOption("--properties-file")
            ? Path.of(command.matchedOptionValue("--properties-file", ""))
            : null;
    Map<String, String> flags = CommandLineSpec.settings(command);
    if (command.hasMatchedOption("--jars")) {
      flags.put(
          "spark.jars", String.join(",", command.matchedOptionValue("--jars", new String[0])));
    }
    Submission submission =
        new Submission(
            program,
            List.of(command.matchedPositionalValue(1, new String[0])),
            command.matchedOptionValue("--class", null),
            file,
            checked(file == null ? new HashMap<>() : properties(file), streams),
            checked(flags, streams));
    return new Submitter(submission).run();
  }

  private static Map<String, String> properties(Path file) throws IOException {
    Properties properties = new Properties();
    try {
      properties.load(new StringReader(ScriptText.of(file)));
    } catch (IllegalArgumentException e) {
      throw new IOException(
          file
              + " has a \\u without four hexadecimal digits. Write each backslash twice, or use / in a path.",
          e);
    }
    Map<String, String> settings = new HashMap<>();
    properties.forEach((key, value) -> settings.put(key.toString(), value.toString().strip()));
    return settings;
  }

  /** Any other key would become a system property of the program, such as {@code user.dir}. */
  private static Map<String, String> checked(
      Map<String, String> settings, StandardStreams streams) {
    for (String key : new TreeSet<>(settings.keySet())) {
      if (!key.startsWith("spark.") && !key.startsWith("glint.")) {
        ControlCharacters.visible(streams.err())
            .println("Warning: " + key + " is ignored, as a setting starts with spark. or glint.");
        settings.remove(key);
      }
    }
    settings.forEach(Settings::check);
    return settings;
  }
}
