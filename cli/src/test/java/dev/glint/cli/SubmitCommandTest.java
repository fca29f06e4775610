package dev.glint.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class SubmitCommandTest {
  @TempDir Path folder;

  /** Runs the command in another JVM, since the program takes over the standard streams. */
  private Run submit(String... arguments) throws IOException, InterruptedException {
    List<String> command = Run.command("submit");
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectError(folder.resolve("err").toFile());
    builder.environment().put("SPARK_HOME", folder.toString());
    Process process = builder.start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Run(process.waitFor(), out, Files.readString(folder.resolve("err")));
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  /** A jar of the class {@code Job}, which may use a stand-in for one of Spark's classes. */
  private String jar(String body, String... options) throws IOException {
    Path job =
        write(
            "src/Job.java",
            "public class Job { public static void main(String[] args) { " + body + " } }");
    Path spark = write("src/SparkConf.java", "package org.apache.spark; public class SparkConf {}");
    tool("javac", "-proc:none", "-d", folder.toString(), job.toString(), spark.toString());
    List<String> arguments =
        new ArrayList<>(List.of("-c", "-f", folder.resolve("job.jar").toString()));
    arguments.addAll(List.of(options));
    arguments.addAll(List.of("-C", folder.toString(), "Job.class"));
    tool("jar", arguments.toArray(String[]::new));
    return folder.resolve("job.jar").toString();
  }

  private static void tool(String name, String... arguments) {
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }

  @Test
  void aSourceFileGetsItsSettingsJarsAndArgumentsAndGivesItsStatus() throws Exception {
    write("job.conf", "spark.a from the file\nspark.b=overridden\nuser.dir=/nowhere\n");
    write(
        "Job.java",
        """
        package com.example;
        import dev.glint.rdd.*;
        record Helper(int n) {}
        public class Job {
          public static void main(String[] args) throws Exception {
            GlintContext sc = new GlintContext();
            System.out.println(sc.appName() + " " + sc.defaultParallelism() + " " + java.util.List.of(args));
            System.out.println(sc.getConf().get("spark.a") + " " + sc.getConf().get("spark.b") + " " + System.getProperty("x"));
            System.out.println(Runtime.getRuntime().maxMemory() <= 100 << 20);
            System.out.println(sc.parallelize(java.util.List.of(1)).map(n -> new org.h2.Driver().acceptsURL("jdbc:h2:mem:")).collect());
            System.exit(7);
          }
        }
        """);

    Run run =
        submit(
            "--master",
            "local[3]",
            "--name",
            "report",
            "--properties-file",
            "job.conf",
            "--conf",
            "spark.b=\"a\\b\" #c=d",
            "--driver-memory",
            "100m",
            "--driver-java-options",
            "-Dx='y z'",
            "--jars",
            System.getProperty("driver.jar"),
            "Job.java",
            "--name",
            "@two words");

    assertThat(run.err()).startsWith("Warning: user.dir is ignored");
    assertThat(run.out())
        .isEqualTo(
            "report 3 [--name, @two words]\nfrom the file \"a\\b\" #c=d y z\ntrue\n[true]\n");
    assertThat(run.status()).isEqualTo(7);
  }

  @Test
  void aWindowsPathThatBreaksThePropertiesFileIsExplained() throws Exception {
    write("job.conf", "spark.local.dir=C:\\users\\ann\n");
    Run run = submit("--properties-file", "job.conf", jar("", "-e", "Job"));
    assertThat(run.err()).contains("job.conf", "Write each backslash twice");
    assertThat(run.status()).isEqualTo(1);
  }

  @Test
  void aJarStartsAtItsMainClassOrTheOneGiven() throws Exception {
    String body = "System.out.print(1 / args.length);";
    assertThat(submit(jar(body, "-e", "Job"), "x")).isEqualTo(new Run(0, "1", ""));

    String plain = jar(body);
    assertThat(Run.of("submit", plain).err()).contains("--class");
    Run failed = submit("--class", "Job", plain);
    assertThat(failed.status()).isEqualTo(1);
    assertThat(failed.err()).contains("ArithmeticException");
  }

  @Test
  void aProgramForSparkIsSentToPort() throws IOException {
    Run packaged = Run.of("submit", jar("new org.apache.spark.SparkConf();", "-e", "Job"));
    Run source =
        Run.of(
            "submit",
            write("Old.java", "import org.apache.spark.nowhere.*; class Old {}").toString());

    assertThat(List.of(packaged, source))
        .allSatisfy(
            run -> {
              assertThat(run.status()).isEqualTo(1);
              assertThat(run.err()).contains("written for Spark", "glint port");
            });
  }

  @Test
  void whatCannotRunSaysWhy() throws IOException {
    assertThat(
            Run.of("submit", write("Bad.java", "class Bad { int n = missing; }").toString()).err())
        .contains("Bad.java:1", "missing");
    assertThat(Run.of("submit", write("notes.txt", "text").toString()).err())
        .contains("is not a jar");
    assertThat(Run.of("submit", "absent.jar").err())
        .contains("There is no file or folder absent.jar");
    assertThat(Run.of("submit", "--conf", "glint.memory.limt=1g", "a.jar").err())
        .contains("Did you mean glint.memory.limit");
    assertThat(Run.of("submit", "--packages", "a:b:1", "a.jar").err()).contains("--jars");
    assertThat(Run.of("submit", "--master", "yarn", "job.py").err())
        .contains("Python does not run on a cluster");
    assertThat(Run.of("submit").status()).isEqualTo(2);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aClustersMasterHandsOverToSpark() throws Exception {
    String jar = jar("", "-e", "Job");
    assertThat(submit("--master", "yarn", jar).err()).contains("set SPARK_HOME");
    assertThat(
            write("bin/spark-submit", "#!/bin/sh\nprintf '%s\\n' \"$@\"\nexit 5\n")
                .toFile()
                .setExecutable(true))
        .isTrue();

    Run run =
        submit(
            "--master",
            "yarn",
            "--num-executors",
            "4",
            "-c",
            "glint.memory.limit=1g",
            "--jars",
            "hdfs:///lib.jar",
            jar,
            "in");

    assertThat(run.status()).isEqualTo(5);
    assertThat(run.out().lines().filter(line -> !line.equals("--conf")))
        .containsExactly(
            "--class",
            "Job",
            "spark.driver.extraJavaOptions=\"-Dglint.memory.limit=1g\"",
            "spark.executor.instances=4",
            "spark.jars=" + System.getProperty("java.class.path") + ",hdfs:///lib.jar",
            "spark.master=yarn",
            jar,
            "in");
  }
}
