package motesim;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaFieldAccess.AccessType;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("motesim");

  @Test
  void theFirmwareDependsOnNothing() {
    classes()
        .that()
        .resideInAPackage("motesim.firmware..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("motesim.firmware..", "java.lang")
        .check(CODE);
  }

  @Test
  void aFieldOfTheDeployedMoteIsWrittenOnlyByItsOwnClass() {
    assertThat(
            CODE.stream()
                .filter(type -> type.getPackageName().startsWith("motesim.firmware.field"))
                .flatMap(type -> type.getFieldAccessesFromSelf().stream())
                .filter(access -> access.getAccessType() == AccessType.SET)
                .filter(access -> !access.getOriginOwner().equals(access.getTargetOwner())))
        .isEmpty();
  }

  @Test
  void noClassOfTheFirmwareHasOverTwoDozenMutableFields() {
    assertThat(CODE.stream().filter(type -> type.getPackageName().startsWith("motesim.firmware")))
        .filteredOn(
            type ->
                type.getFields().stream()
                        .filter(field -> !field.getModifiers().contains(JavaModifier.FINAL))
                        .count()
                    > 24)
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"simulator", "boards"})
  void aMiddleModuleKnowsOnlyItselfAndTheFirmware(String module) {
    noClasses()
        .that()
        .resideInAPackage("motesim." + module + "..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("motesim\\.(?!firmware\\.|" + module + "\\.).*")
        .check(CODE);
  }

  @ParameterizedTest
  @CsvSource({
    "io, io",
    "scenario, scenario|io",
    "board, board|io",
    "run, run|scenario|board",
    "report, report|io|run|scenario.Setup",
    "experiment, experiment|report|run|board|scenario|io",
    "cli, cli|experiment|report|run|board|scenario|io"
  })
  void aHostPackageUsesOnlyThoseBelowIt(String name, String allowed) {
    noClasses()
        .that()
        .resideInAPackage("motesim." + name + "..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("motesim\\.(?!(firmware|simulator|boards|" + allowed + ")\\b).*")
        .check(CODE);
  }

  @Test
  void theHostHasSevenPackages() {
    classes()
        .should()
        .resideInAnyPackage(
            "motesim",
            "motesim.(firmware|simulator|boards)..",
            "motesim.(io|scenario|board|run|report|experiment|cli)..")
        .check(CODE);
  }

  @Test
  void noRunOrReportReadsARawSetting() {
    noClasses()
        .that()
        .resideInAnyPackage("motesim.run..", "motesim.report..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("motesim\\.scenario\\.Settings?")
        .check(CODE);
  }

  @Test
  void onlyAProtocolsOwnPackageKnowsItsPlan() {
    noClasses()
        .that()
        .resideOutsideOfPackage("motesim.simulator.protocol")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("motesim\\.simulator\\.protocol\\.\\w+Plan")
        .check(CODE);
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(
            CODE.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  @Test
  void theHostsPackagesFormNoCycle() {
    slices().matching("motesim.(*)..").should().beFreeOfCycles().check(CODE);
  }

  @Test
  void noSimulatedSymbolComesFromTheTheory() {
    noClasses()
        .that()
        .resideInAnyPackage("..simulator.bus..", "..simulator.channel..", "..simulator.plan..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..simulator.theory..")
        .check(CODE);
  }
}
