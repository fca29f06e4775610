package dev.glint.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** Holds the line between the packages that are promised for ever and all others. */
class PublicApiTest {
  private static final Set<String> PACKAGES =
      Set.of(
          "dev.glint.rdd",
          "dev.glint.rdd.function",
          "dev.glint.rdd.input",
          "dev.glint.rdd.partial",
          "dev.glint.rdd.sketch",
          "dev.glint.sql",
          "dev.glint.sql.avro",
          "dev.glint.sql.catalog",
          "dev.glint.sql.expressions",
          "dev.glint.sql.expressions.javalang",
          "dev.glint.sql.types",
          "dev.glint.sql.udf");

  /** The types of other libraries that the API may name: those that exchange Arrow batches. */
  private static final Set<String> ARROW =
      Set.of("BufferAllocator", "ArrowReader", "VectorSchemaRoot");

  private static final List<JavaClass> CLASSES =
      List.copyOf(
          new ClassFileImporter()
              .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
              .withImportOption(
                  location -> !location.contains("/test/") && !location.contains("-tests.jar"))
              .importPackages("dev.glint.rdd", "dev.glint.sql"));

  @Test
  void noInternalPackageLiesUnderAPublicOne() {
    assertThat(CLASSES.stream().map(JavaClass::getPackageName).distinct())
        .containsExactlyInAnyOrderElementsOf(PACKAGES);
  }

  @Test
  void publicSignaturesNameOnlyPublicTypes() {
    List<JavaClass> api = CLASSES.stream().filter(PublicApiTest::isPublic).toList();
    assertThat(api).extracting(JavaClass::getSimpleName).contains("Dataset", "RDD", "StructType");
    Set<String> leaks = new TreeSet<>();
    for (JavaClass type : api) {
      List<JavaType> parents = new ArrayList<>(type.getInterfaces());
      type.getSuperclass().ifPresent(parents::add);
      parents.addAll(type.getTypeParameters());
      check(type.getName(), parents, leaks);
      type.getFields().stream()
          .filter(PublicApiTest::isVisible)
          .forEach(field -> check(field.getFullName(), List.of(field.getType()), leaks));
      for (JavaCodeUnit code : type.getCodeUnits()) {
        if (isVisible(code)) {
          List<JavaType> named = new ArrayList<>(code.getParameterTypes());
          named.add(code.getReturnType());
          named.addAll(code.getTypeParameters());
          named.addAll(code.getExceptionTypes());
          check(code.getFullName(), named, leaks);
        }
      }
    }
    assertThat(leaks).isEmpty();
  }

  private static void check(String member, List<JavaType> named, Set<String> leaks) {
    named.stream()
        .flatMap(type -> type.getAllInvolvedRawTypes().stream())
        .map(JavaClass::getBaseComponentType)
        .filter(
            type -> !type.isPrimitive() && !type.getName().startsWith("java.") && !isPublic(type))
        .filter(
            type ->
                !(type.getName().startsWith("org.apache.arrow.")
                    && ARROW.contains(type.getSimpleName())))
        .forEach(type -> leaks.add(member + " names " + type.getName()));
  }

  static boolean isPublic(JavaClass type) {
    return PACKAGES.contains(type.getPackageName())
        && isVisible(type)
        && type.getEnclosingClass().map(PublicApiTest::isPublic).orElse(true);
  }

  private static boolean isVisible(HasModifiers member) {
    Set<JavaModifier> modifiers = member.getModifiers();
    return modifiers.contains(JavaModifier.PUBLIC) || modifiers.contains(JavaModifier.PROTECTED);
  }
}
