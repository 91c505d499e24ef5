package lang.cli;

import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.core.domain.properties.CanBeAnnotated.Predicates.annotatedWith;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import lang.core.internal.Internal;
import lang.core.internal.compiler.Compiler;
import lang.core.internal.engine.Session;
import lang.core.ir.Expr;
import lang.core.ir.Var;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassWriter;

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
  void theCompilersStagesMeetOnlyInTheTwoTrees() {
    String compiler = "lang.core.internal.compiler.";
    for (String stage : List.of("verify", "infer", "passes", "emit")) {
      classes()
          .that()
          .resideInAPackage(compiler + stage)
          .should()
          .onlyHaveDependentClassesThat(
              resideInAnyPackage(compiler + stage, "lang.core.internal.compiler")
                  .or(resideOutsideOfPackage(compiler + ".")))
          .check(ALL);
    }
    noClasses()
        .that()
        .resideInAnyPackage(compiler + "passes", compiler + "emit")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Expr.class, Var.class)
        .check(ALL);
    noClasses()
        .that()
        .resideOutsideOfPackage(compiler + "emit")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(ClassWriter.class)
        .check(ALL);
  }

  @Test
  void theInternalLayersPointOneWay() {
    slices().matching("lang.core.internal.(*)..").should().beFreeOfCycles().check(ALL);

    noClasses()
        .that()
        .resideInAPackage("lang.core..")
        .and()
        .resideOutsideOfPackages("lang.core.internal..", "lang.core.script")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "lang.core.internal.compiler..",
            "lang.core.internal.engine",
            "lang.core.internal.report")
        .check(ALL);
  }

  @Test
  void onlyASessionCallsTheCompiler() {
    noClasses()
        .that()
        .resideOutsideOfPackage("lang.core.internal.compiler..")
        .and()
        .doNotBelongToAnyOf(Session.class)
        .should()
        .callMethodWhere(target(owner(type(Compiler.class))).and(target(name("compile"))))
        .check(ALL);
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
