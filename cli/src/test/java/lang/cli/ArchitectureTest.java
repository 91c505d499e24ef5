package lang.cli;

import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.target;
import static com.tngtech.archunit.core.domain.properties.CanBeAnnotated.Predicates.annotatedWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import lang.core.internal.Internal;
import org.junit.jupiter.api.Test;

/** The module rules of docs/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses ALL =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("lang");
  private static final String[] DIALECTS = {
    "lang.microru..", "lang.ticktock..", "lang.microen..", "lang.mlang.."
  };

  @Test
  void coreDependsOnNoOtherModule() {
    classes()
        .that()
        .resideInAPackage("lang.core..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("lang.core..", "java..", "javax..", "org..", "com..", "")
        .check(ALL);
  }

  @Test
  void nothingElseNamesADialect() {
    for (String dialect : DIALECTS) {
      classes()
          .that()
          .resideInAPackage(dialect)
          .should()
          .onlyHaveDependentClassesThat()
          .resideInAPackage(dialect)
          .check(ALL);
    }
  }

  @Test
  void dialectsUseOnlyThePublicApiOfCore() {
    noClasses()
        .that()
        .resideInAnyPackage(DIALECTS)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "lang.core.internal..", "lang.cli..", "lang.conformance..", "org.objectweb..")
        .check(ALL);
  }

  @Test
  void dialectsUseNothingThatIsMarkedInternal() {
    noClasses()
        .that()
        .resideInAnyPackage(DIALECTS)
        .should()
        .accessTargetWhere(target(annotatedWith(Internal.class)))
        .check(ALL);
  }

  @Test
  void modulesFormNoCycle() {
    slices().matching("lang.(*)..").should().beFreeOfCycles().check(ALL);
  }

  @Test
  void noStateIsGlobal() {
    fields()
        .that()
        .areStatic()
        .and()
        .areDeclaredInClassesThat()
        .haveSimpleNameNotEndingWith("Lexer")
        .should()
        .beFinal()
        .check(ALL);
    noClasses()
        .that()
        .resideOutsideOfPackage("lang.cli..")
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "in")
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(ALL);
  }
}
