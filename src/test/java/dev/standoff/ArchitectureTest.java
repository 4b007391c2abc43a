package dev.standoff;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.standoff");
  private static final String CORE = "input geo model optim site safety plan predict control";

  @ParameterizedTest
  @CsvSource({
    "input, input",
    "geo, input",
    "model, input geo",
    "optim, input",
    "site, input geo",
    "safety, input geo model site",
    "plan, input geo model optim site safety",
    "predict, input geo",
    "control, " + CORE,
    "px4, " + CORE,
    "mavlink, mavlink",
    "target, mavlink " + CORE,
    "sim, " + CORE,
    "logs, mavlink " + CORE,
    "record, logs " + CORE,
    "calibrate, logs " + CORE,
    "report, " + CORE,
    "paper, sim report config " + CORE,
    "run, px4 target sim logs record report config paper " + CORE
  })
  void aPackageUsesOnlyThoseBeneathIt(String name, String allowed) {
    noClasses()
        .that()
        .resideInAnyPackage(packages(name))
        .should()
        .dependOnClassesThat(
            JavaClass.Predicates.resideInAPackage("dev.standoff.*..")
                .and(JavaClass.Predicates.resideOutsideOfPackages(packages(name + " " + allowed))))
        .check(SOURCE);
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("dev.standoff.(**)").should().beFreeOfCycles().check(SOURCE);
  }

  @Test
  void noTwoTypesShareAName() {
    assertThat(SOURCE.stream().filter(JavaClass::isTopLevelClass).map(JavaClass::getSimpleName))
        .filteredOn(name -> !name.equals("package-info"))
        .doesNotHaveDuplicates();
  }

  /** {@code Flights} is the one exception: the library has released it there. */
  @Test
  void cliHoldsOnlyCommandsAndOptions() {
    classes()
        .that()
        .resideInAPackage("dev.standoff.cli")
        .and()
        .areTopLevelClasses()
        .should()
        .haveNameMatching(".*\\.(\\w+Command|\\w+Options|Main|Flights|package-info)")
        .check(SOURCE);
  }

  @Test
  void onlyCliKnowsTheCommandLine() {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages("cli"))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("picocli..")
        .check(SOURCE);
  }

  @Test
  void onlyTheLinkKnowsMavsdk() {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages("px4"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.mavsdk..", "io.grpc..", "io.reactivex")
        .check(SOURCE);
  }

  @Test
  void theControllerTouchesNoFileOrSocket() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(CORE))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.nio.file..", "java.net..")
        .check(SOURCE);
  }

  /** A record from an ARM companion computer must replay bit for bit on an x86 desktop. */
  @Test
  void theControllerUsesOnlyArithmeticThatIsTheSameOnEveryProcessor() {
    Set<String> loose =
        Set.of(
            "sin cos tan asin acos atan atan2 exp expm1 log log10 log1p pow cbrt hypot sinh cosh tanh"
                .split(" "));
    noClasses()
        .that()
        .resideInAnyPackage(packages(CORE + " sim"))
        .should()
        .callMethodWhere(
            DescribedPredicate.describe(
                "Math stands in for StrictMath",
                (JavaMethodCall call) ->
                    call.getTargetOwner().isEquivalentTo(Math.class)
                        && loose.contains(call.getName())))
        .check(SOURCE);
  }

  private static String[] packages(String names) {
    return Arrays.stream(names.split(" "))
        .map(name -> "dev.standoff." + name + "..")
        .toArray(String[]::new);
  }
}
