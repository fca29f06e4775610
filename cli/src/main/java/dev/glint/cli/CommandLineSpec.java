package dev.glint.cli;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/**
 * The command's grammar. It is built by calls, since reading annotations would slow every start.
 */
final class CommandLineSpec {
  /** A flag of {@code spark-submit} that stands for a setting. */
  private record SettingFlag(String name, String label, String key, String description) {
    OptionSpec spec() {
      return option(label, description, name).build();
    }
  }

  private static final SettingFlag MASTER =
      new SettingFlag(
          "--master",
          "MASTER",
          "spark.master",
          "Where jobs run: local[*] by default, or local[n] for n threads.");
  private static final SettingFlag NAME =
      new SettingFlag("--name", "NAME", "spark.app.name", "The application's name.");
  private static final SettingFlag FILES =
      new SettingFlag(
          "--files", "FILE,...", "spark.files", "Files that tasks find through SparkFiles.");

  private static final List<SettingFlag> SETTING_FLAGS =
      List.of(
          MASTER,
          NAME,
          FILES,
          new SettingFlag(
              "--py-files",
              "FILE,...",
              "spark.submit.pyFiles",
              "Modules and zip files for Python to import."),
          new SettingFlag(
              "--driver-memory", "SIZE", "spark.driver.memory", "The JVM's heap, such as 4g."),
          new SettingFlag(
              "--driver-java-options",
              "OPTIONS",
              "spark.driver.extraJavaOptions",
              "Other options for the JVM."),
          new SettingFlag(
              "--driver-class-path",
              "PATH",
              "spark.driver.extraClassPath",
              "More entries of the class path."),
          new SettingFlag(
              "--deploy-mode",
              "MODE",
              "spark.submit.deployMode",
              "On a cluster: client or cluster."),
          new SettingFlag(
              "--packages",
              "COORDINATES",
              "spark.jars.packages",
              "On a cluster: Maven artifacts for Spark to fetch."),
          new SettingFlag(
              "--archives",
              "FILE,...",
              "spark.archives",
              "On a cluster: archives for Spark to unpack."),
          new SettingFlag(
              "--executor-memory",
              "SIZE",
              "spark.executor.memory",
              "On a cluster: each executor's heap."),
          new SettingFlag(
              "--executor-cores",
              "N",
              "spark.executor.cores",
              "On a cluster: each executor's cores."),
          new SettingFlag(
              "--num-executors",
              "N",
              "spark.executor.instances",
              "On a cluster: the number of executors."),
          new SettingFlag(
              "--total-executor-cores",
              "N",
              "spark.cores.max",
              "On a cluster: the cores of all executors."),
          new SettingFlag("--queue", "NAME", "spark.yarn.queue", "On YARN: the queue."));

  private CommandLineSpec() {}

  static ParseResult parse(String[] arguments) {
    // Otherwise picocli loads java.sql and java.time for converters that no option uses.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    CommandSpec root =
        withSessionOptions(
            command(
                "glint",
                "Runs Spark SQL on files. Without a command it opens a shell, or runs the statements on standard input."));
    root.usageMessage()
        .footer("", "Exit status: 0 on success, 1 if a statement fails, 2 for wrong usage.");
    root.addSubcommand("sql", sql());
    root.addSubcommand("shell", shell());
    root.addSubcommand("submit", submit(arguments.length > 0 && arguments[0].equals("submit")));
    root.addSubcommand(
        "example",
        command("example", "Runs one of the example programs, or lists them.")
            .addPositional(positional("0", "0..1", "NAME", "The example.").build())
            .addPositional(
                positional("1..*", "0..*", "ARGUMENT", "Its arguments.")
                    .type(String[].class)
                    .build()));
    root.addSubcommand(
        "port",
        command(
                "port",
                "Shows the changes that port Java and Python sources, and their builds, from Spark.")
            .addPositional(
                positional("0", "1", "SRC_DIR", "A folder of sources, or one file.")
                    .required(true)
                    .build())
            .addOption(flag("Changes the files too.", "--write").build()));
    root.addSubcommand("serve", serve());
    root.addSubcommand(
        "python",
        command("python", "Opens Python with sc and spark ready, or runs a script.")
            .addPositional(
                positional("0..*", "0..*", "SCRIPT", "The script, and its arguments.")
                    .type(String[].class)
                    .build()));
    CommandSpec gateway =
        command("python-gateway", "Serves the Python process that starts it.").addOption(jars());
    gateway.usageMessage().hidden(true);
    root.addSubcommand("python-gateway", gateway);

    CommandSpec rehearse =
        command("rehearse", "Loads the classes that queries need, for bin/glint to archive.")
            .addOption(flag("Those of the plug-ins too.", "--plugins").build());
    rehearse.usageMessage().hidden(true);
    root.addSubcommand("rehearse", rehearse);

    CommandLine line =
        new CommandLine(root).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
    requireNonNull(line.getSubcommands().get("example")).setStopAtPositional(true);
    requireNonNull(line.getSubcommands().get("submit"))
        .setStopAtPositional(true)
        .setOverwrittenOptionsAllowed(true);
    // SQL may begin with a comment, which looks like an option.
    requireNonNull(line.getSubcommands().get("sql"))
        .setUnmatchedOptionsArePositionalParams(
            Arrays.stream(arguments)
                .anyMatch(argument -> argument.startsWith("--") && argument.contains("\n")));
    ParseResult parsed = line.parseArgs(arguments);
    if (parsed.hasSubcommand() && !parsed.matchedOptions().isEmpty()) {
      throw wrong(
          parsed,
          "Options go after '" + parsed.subcommand().commandSpec().name() + "', not before it.");
    }
    return parsed;
  }

  static ParameterException wrong(ParseResult command, String message) {
    return new ParameterException(command.commandSpec().commandLine(), message);
  }

  private static CommandSpec sql() {
    return withSessionOptions(
            command("sql", "Runs statements, separated by semicolons, and prints their results."))
        .addPositional(
            positional(
                    "0",
                    "0..1",
                    "QUERY",
                    "The statements. Without them or a file, standard input is read.")
                .build())
        .addOption(
            option("QUERY", "The statements, as spark-sql takes them.", "-e", "--execute").build())
        .addOption(option("FILE", "Reads the statements from a file.", "-f", "--file").build())
        .addOption(
            option(
                    "FILE",
                    "Writes the results to a file, in the format of its extension unless one is given: .csv, .tsv, .json, .md, .txt, .parquet, .arrow, .orc or .avro. Text may be compressed, as in .csv.gz.",
                    "-o",
                    "--output")
                .build())
        .addOption(
            option(
                    "FILE",
                    "Writes a page of HTML with each query's plan and timeline.",
                    "--profile")
                .build());
  }

  private static CommandSpec shell() {
    return withEngineOptions(
            command(
                "shell",
                "Opens a Java prompt with sc and spark ready, or runs the lines on standard input."))
        .addOption(MASTER.spec())
        .addOption(NAME.spec())
        .addOption(FILES.spec())
        .addOption(init());
  }

  /**
   * Its many options are built only if it is {@code chosen}, as they would slow the other commands.
   */
  private static CommandSpec submit(boolean chosen) {
    CommandSpec submit =
        command(
            "submit",
            "Runs a jar, a .java file or a .py file as spark-submit does, and gives its exit status.");
    if (!chosen) {
      return submit;
    }
    SETTING_FLAGS.forEach(flag -> submit.addOption(flag.spec()));
    return withEngineOptions(submit)
        .addOption(
            option("CLASS", "The class to start, if the program does not tell.", "--class").build())
        .addOption(
            option(
                    "FILE",
                    "Settings, one a line. The other options override them.",
                    "--properties-file")
                .build())
        .addPositional(
            positional("0", "1", "PROGRAM", "A jar, a .java file or a .py file.")
                .required(true)
                .build())
        .addPositional(
            positional("1..*", "0..*", "ARGUMENT", "Its arguments.").type(String[].class).build());
  }

  private static CommandSpec serve() {
    return withEngineOptions(
            command(
                "serve",
                "Starts a Spark Connect server, for PySpark and other clients. Whoever can connect can run code."))
        .addOption(
            option("PORT", "The port; 15002 by default, and 0 for any free one.", "--port")
                .type(int.class)
                .build())
        .addOption(
            option("ADDRESS", "The address to listen on. Any but loopback needs a token.", "--host")
                .build())
        .addOption(
            option(
                    "FILE",
                    "Accepts only clients that have the token in this file. The default is $$SPARK_CONNECT_AUTHENTICATE_TOKEN, if set.",
                    "--token-file")
                .build())
        .addOption(
            option("FILE", "Offers TLS with this chain of certificates, in PEM.", "--tls-cert")
                .build())
        .addOption(
            option("FILE", "The certificate's private key, in PEM and PKCS#8.", "--tls-key")
                .build())
        .addOption(
            option(
                    "SECONDS",
                    "Frees a session that has been idle for so long; 3600 by default.",
                    "--idle-timeout")
                .type(long.class)
                .build())
        .addOption(
            flag(
                    "Serves only the process that starts it: reads a token from standard input, prints the port, and ends when that input does.",
                    "--parent")
                .build());
  }

  private static CommandSpec withSessionOptions(CommandSpec command) {
    return withEngineOptions(command)
        .addOption(
            option("NAME=PATH", "Makes a file or folder a table. May be repeated.", "-t", "--table")
                .type(String[].class)
                .build())
        .addOption(
            option(
                    "NAME[:TYPE]=VALUE",
                    "The value of the marker :NAME, a string unless it has a type, as in n:int=5. May be repeated.",
                    "-p",
                    "--param")
                .type(String[].class)
                .build())
        .addOption(init())
        .addOption(
            option(
                    "NAME=VALUE",
                    "The text that $${NAME} stands for in SQL. May be repeated.",
                    "-d",
                    "--define")
                .type(Map.class)
                .auxiliaryTypes(String.class, String.class)
                .build())
        .addOption(
            option("FORMAT", "table (the default), csv, tsv, json or markdown.", "--format")
                .build());
  }

  private static CommandSpec withEngineOptions(CommandSpec command) {
    return command
        .addOption(
            option(
                    "KEY=VALUE",
                    "A setting, such as glint.memory.limit=2g. May be repeated.",
                    "-c",
                    "--conf")
                .type(Map.class)
                .auxiliaryTypes(String.class, String.class)
                .build())
        .addOption(
            option(
                    "DIR",
                    "Keeps tables here instead of in glint-warehouse; :memory: keeps none.",
                    "--warehouse")
                .build())
        .addOption(jars());
  }

  private static OptionSpec init() {
    return option(
            "FILE",
            "Runs a file first, without printing its results. May be repeated.",
            "-i",
            "--init")
        .type(String[].class)
        .build();
  }

  private static OptionSpec jars() {
    return option("JAR", "Loads jars, such as a JDBC driver. Commas separate several.", "--jars")
        .type(String[].class)
        .splitRegex(",")
        .build();
  }

  /** The settings that a command's options give its engine. */
  static Map<String, String> settings(ParseResult command) {
    Map<String, String> settings = new HashMap<>(command.matchedOptionValue("--conf", Map.of()));
    settings.putAll(command.matchedOptionValue("--define", Map.of()));
    for (SettingFlag flag : SETTING_FLAGS) {
      if (command.hasMatchedOption(flag.name())) {
        settings.put(flag.key(), command.matchedOptionValue(flag.name(), ""));
      }
    }
    if (command.hasMatchedOption("--warehouse")) {
      settings.put("spark.sql.warehouse.dir", command.matchedOptionValue("--warehouse", ""));
    }
    return settings;
  }

  private static CommandSpec command(String name, String description) {
    CommandSpec command =
        CommandSpec.create()
            .name(name)
            .addOption(flag("Prints this help.", "-h", "--help").usageHelp(true).build())
            .addOption(flag("Prints the version.", "-V", "--version").versionHelp(true).build())
            .addOption(flag("Prints a stack trace with an error.", "--debug").build());
    command.usageMessage().description(description).abbreviateSynopsis(true).width(100);
    return command;
  }

  private static OptionSpec.Builder flag(String description, String... names) {
    return OptionSpec.builder(names).description(description);
  }

  private static OptionSpec.Builder option(String label, String description, String... names) {
    return flag(description, names).paramLabel(label).type(String.class);
  }

  private static PositionalParamSpec.Builder positional(
      String index, String arity, String label, String description) {
    return PositionalParamSpec.builder()
        .index(index)
        .arity(arity)
        .paramLabel(label)
        .description(description)
        .type(String.class);
  }
}
