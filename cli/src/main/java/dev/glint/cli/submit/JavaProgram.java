package dev.glint.cli.submit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/** A jar, and the class to start in it. */
record JavaProgram(String jar, String mainClass) {
  /** The program in a jar. */
  static JavaProgram packaged(Path jar, @Nullable String mainClass) throws IOException {
    try (JarFile file = new JarFile(jar.toFile(), false)) {
      Manifest manifest = file.getManifest();
      String main =
          mainClass != null || manifest == null
              ? mainClass
              : manifest.getMainAttributes().getValue(Attributes.Name.MAIN_CLASS);
      if (main == null) {
        throw new IOException(jar + " names no main class. Give one with --class.");
      } else if (isForSpark(file, main)) {
        throw forSpark(jar, "glint port SRC_DIR --write on its sources, and build it again");
      }
      return new JavaProgram(jar.toString(), main);
    } catch (ZipException e) {
      throw new IOException(jar + " is not a jar, a .java file or a .py file.", e);
    }
  }

  /** Compiles one file of source into a jar in {@code folder}. */
  static JavaProgram compiled(
      Path source, @Nullable String mainClass, List<String> classPath, Path folder)
      throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new IOException(
          "A .java file needs a JDK, and this Java has no compiler. Set JAVA_HOME to a JDK.");
    }
    Path classes = Files.createDirectory(folder.resolve("classes"));
    StringWriter messages = new StringWriter();
    try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, UTF_8)) {
      List<String> options =
          List.of(
              "-proc:none",
              "-g",
              "-parameters",
              "-sourcepath",
              classes.toString(),
              "-d",
              classes.toString(),
              "-cp",
              String.join(File.pathSeparator, classPath));
      if (!compiler
          .getTask(messages, files, null, options, null, files.getJavaFileObjects(source))
          .call()) {
        throw messages.toString().contains("package org.apache.spark")
            ? forSpark(source, "glint port " + source + " --write")
            : new IOException(messages.toString().stripTrailing());
      }
    }
    Path jar = folder.resolve("program.jar");
    List<String> startable = pack(classes, jar);
    if (mainClass == null && startable.size() > 1) {
      String named = String.valueOf(source.getFileName()).replaceFirst("\\.java$", "");
      startable.removeIf(name -> !("." + name).endsWith("." + named));
    }
    if (mainClass == null && startable.size() != 1) {
      throw new IOException(
          source + " must have one class with a main method, or --class must choose one.");
    }
    return new JavaProgram(jar.toString(), mainClass == null ? startable.get(0) : mainClass);
  }

  /** Gives the names of the classes that have a main method. */
  private static List<String> pack(Path classes, Path jar) throws IOException {
    List<String> startable = new ArrayList<>();
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
        Stream<Path> files = Files.walk(classes)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        byte[] bytes = Files.readAllBytes(file);
        ClassNode type = new ClassNode();
        new ClassReader(bytes).accept(type, ClassReader.SKIP_CODE);
        out.putNextEntry(new JarEntry(type.name + ".class"));
        out.write(bytes);
        if (type.methods.stream().anyMatch(method -> method.name.equals("main"))) {
          startable.add(type.name.replace('/', '.'));
        }
      }
    }
    return startable;
  }

  /**
   * Whether the classes name Spark's and none of Glint's. On a cluster, a program may well use
   * both.
   */
  private static boolean isForSpark(JarFile jar, String mainClass) throws IOException {
    String main = mainClass.replace('.', '/') + ".class";
    boolean spark = false;
    // The main class comes first, as it usually settles the matter.
    for (JarEntry entry :
        jar.stream()
            .filter(entry -> entry.getName().endsWith(".class"))
            .sorted(Comparator.comparing(entry -> !entry.getName().equals(main)))
            .toList()) {
      try (InputStream in = jar.getInputStream(entry)) {
        String constants = new String(in.readAllBytes(), ISO_8859_1);
        if (constants.contains("dev/glint/")) {
          return false;
        }
        spark |= constants.contains("org/apache/spark/");
      }
    }
    return spark;
  }

  private static IOException forSpark(Path program, String remedy) {
    return new IOException(
        program
            + " was written for Spark's packages (org.apache.spark), and Glint's are dev.glint. Run "
            + remedy
            + ".");
  }
}
