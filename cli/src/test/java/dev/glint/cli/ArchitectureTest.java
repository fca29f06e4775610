package dev.glint.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.io.FileOutputStream;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the arrows between the modules, here because this module sees them all. */
class ArchitectureTest {
  private static final String ROOT = "dev.glint.";

  /** A module, its packages and single classes, and the modules that it may use. */
  private record Module(String name, String packages, String uses) {
    /** The length of the longest of its packages that holds a class, or 0. */
    int match(JavaClass type) {
      return Stream.of(packages.split(" "))
          .filter(name -> (type.getName() + ".").startsWith(ROOT + name + "."))
          .mapToInt(String::length)
          .max()
          .orElse(0);
    }
  }

  private static final String ENGINE =
      "rdd-core sql-types sql-parser execution functions formats analyzer optimizer";

  private static final List<Module> MODULES =
      List.of(
          new Module("jit-hints", "jit", ""),
          new Module("jar-trimmer", "trim", ""),
          new Module("algorithms", "algorithms", ""),
          new Module("rdd-core", "core rdd spi", ""),
          new Module(
              "sql-types",
              "error types spi.catalog.change sql.types sql.AnalysisException sql.ParseException",
              "rdd-core"),
          new Module("sql-parser", "parser syntax", "sql-types"),
          new Module("execution", "execution", "rdd-core sql-types"),
          new Module("functions", "functions", "rdd-core sql-types execution"),
          new Module("api-generator", "generator", "functions"),
          new Module("formats", "formats spi.format", "rdd-core sql-types execution"),
          new Module(
              "analyzer", "analyzer logical", "rdd-core sql-types sql-parser execution functions"),
          new Module(
              "optimizer",
              "optimizer",
              "rdd-core sql-types sql-parser execution functions analyzer"),
          new Module("session", "session spi.catalog spi.command", ENGINE),
          new Module("dataframe", "sql bytecode encoder typed", ENGINE + " session"),
          new Module("jdbc", "jdbc", ENGINE + " session dataframe"),
          new Module("cluster-spark", "cluster", "rdd-core"),
          new Module("examples", "examples", "rdd-core sql-types dataframe jdbc"),
          new Module("cli", "cli", ENGINE + " session dataframe jdbc cluster-spark examples"));

  /**
   * Packages that count as their parent. Spark's API has them refer to one another, as in {@code
   * Column.over(WindowSpec)} and in a {@code PairFunction} that gives a {@code Tuple2}.
   */
  private static final Map<String, String> JOINED =
      Map.of(
          ROOT + "sql.expressions",
          ROOT + "sql",
          ROOT + "sql.catalog",
          ROOT + "sql",
          ROOT + "rdd.function",
          ROOT + "rdd");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(
              location -> !location.contains("/test/") && !location.contains("-tests.jar"))
          .importPackages("dev.glint");

  @Test
  void aModuleUsesOnlyThoseBelowIt() {
    Set<String> violations = new TreeSet<>();
    for (JavaClass type : CLASSES) {
      Module from = moduleOf(type);
      List<String> allowed =
          List.of(("jit-hints algorithms " + from.name() + " " + from.uses()).split(" "));
      type.getDirectDependenciesFromSelf().stream()
          .map(dependency -> dependency.getTargetClass().getBaseComponentType())
          .filter(
              target ->
                  target.getName().startsWith(ROOT) && !allowed.contains(moduleOf(target).name()))
          .forEach(target -> violations.add(type.getName() + " uses " + target.getName()));
    }
    assertThat(violations).isEmpty();
  }

  @Test
  void packagesFormNoCycle() {
    SliceAssignment byPackage =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            String name = type.getPackageName();
            return name.startsWith(ROOT)
                ? SliceIdentifier.of(JOINED.getOrDefault(name, name))
                : SliceIdentifier.ignore();
          }

          @Override
          public String getDescription() {
            return "packages";
          }
        };
    slices()
        .assignedFrom(byPackage)
        .should()
        .beFreeOfCycles()
        // Spark's DataType.fromDDL has the types call their own parser, and throw ParseException.
        .ignoreDependency(ROOT + "sql.types.Ddl", ROOT + "types.ddl.DdlParser")
        .ignoreDependency(ROOT + "sql.types.Ddl", ROOT + "error.SqlError")
        .ignoreDependency(ROOT + "sql.types.Ddl", ROOT + "sql.ParseException")
        .check(CLASSES);
  }

  /** The public API takes its names from Spark, which has a {@code Column} in two packages. */
  @Test
  void noTwoClassesShareANameUnlessBothArePublicApi() {
    Map<String, List<JavaClass>> byName =
        CLASSES.stream()
            .filter(type -> !type.getModifiers().contains(JavaModifier.SYNTHETIC))
            .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
            .collect(Collectors.groupingBy(JavaClass::getSimpleName));
    assertThat(byName).containsKey("Dataset");
    assertThat(
            byName.values().stream()
                .filter(
                    namesakes ->
                        namesakes.size() > 1
                            && !namesakes.stream()
                                .allMatch(
                                    type ->
                                        PublicApiTest.isPublic(type) || isExtensionInterface(type)))
                .flatMap(List::stream)
                .map(JavaClass::getName))
        .isEmpty();
  }

  private static boolean isExtensionInterface(JavaClass type) {
    return type.getName().startsWith(ROOT + "spi.")
        && type.getModifiers().contains(JavaModifier.PUBLIC);
  }

  @Test
  void onlyTheOptimizerUsesCalcite() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.glint.optimizer..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.calcite..")
        .check(CLASSES);
  }

  @Test
  void onlyOneClassTouchesUnsafe() {
    noClasses()
        .that()
        .doNotHaveFullyQualifiedName("dev.glint.execution.memory.Memory")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("sun.misc..")
        .check(CLASSES);
  }

  @Test
  void onlyTheClusterBackendUsesSpark() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.glint.cluster..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "org.apache.hadoop..", "scala..")
        .check(CLASSES);
  }

  /** All other code reaches files through {@code FileSystem}, and so works on any store. */
  @Test
  void onlyTheLocalFileSystemSpillsAndTheCommandUseLocalPaths() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "dev.glint.core.fs",
            "dev.glint.core.disk",
            "dev.glint.cli..",
            "dev.glint.examples..",
            "dev.glint.generator",
            "dev.glint.jit",
            "dev.glint.trim")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(
            Path.class,
            Files.class,
            FileChannel.class,
            RandomAccessFile.class,
            FileOutputStream.class)
        .check(CLASSES);
  }

  private static Module moduleOf(JavaClass type) {
    return MODULES.stream()
        .filter(module -> module.match(type) > 0)
        .max(Comparator.comparingInt(module -> module.match(type)))
        .orElseThrow(() -> new AssertionError(type.getName() + " is in no known module"));
  }
}
