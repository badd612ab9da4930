package org.backmix;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Holds the arrows between packages, the independence of the checks, and the public API. */
class ArchitectureTest {
  private static final String ROOT = "org.backmix";

  /** The plain data, which any package that is not itself listed here may use. */
  private static final String DATA = "quantity expression model chart result";

  /** What each package may use. The public API has the empty name. */
  private static final Map<String, Set<String>> MAY_USE = new HashMap<>();

  /** The packages in which each library may appear. */
  private static final Map<String, Set<String>> LIBRARIES =
      Map.of(
          "org.hipparchus",
              Set.of("solver", "tube", "dynamics", "plugflow", "steady", "simulation", "study"),
          "org.apache.commons.math3", Set.of("verification"),
          "org.snakeyaml", Set.of("input"),
          "org.objectweb.asm", Set.of("solver", "graph", "kinetics"),
          "org.jfree", Set.of("report"),
          "java.awt", Set.of("report", "web"),
          "com.sun.net.httpserver", Set.of("web"),
          "picocli", Set.of("cli"));

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages(ROOT);

  static {
    allow("quantity", "");
    allow("expression", "quantity");
    allow("model", "quantity expression");
    allow("chart", "quantity");
    allow("result", "quantity expression model chart");
    allow("input", "quantity expression model");
    allow("solver", "");
    allow("tube", "solver");
    allow("graph", "solver");
    allow("symbolic", "expression model graph");
    allow("thermo", "quantity expression model graph symbolic");
    allow("kinetics", "quantity expression model graph symbolic thermo");
    allow("plugflow", "solver");
    allow("dynamics", DATA + " solver graph symbolic tube thermo kinetics plugflow");
    allow("steady", DATA + " solver tube thermo kinetics plugflow dynamics");
    allow("simulation", DATA + " solver tube thermo kinetics plugflow dynamics steady");
    allow("verification", DATA);
    allow(
        "study",
        DATA + " solver tube thermo kinetics dynamics steady simulation verification output");
    allow("output", DATA);
    allow("report", DATA + " output");
    allow("engine", DATA + " input dynamics steady simulation verification study output report");
    allow("web", DATA + " input output report engine");
    allow("cli", DATA + " input study output report engine web");
    allow("", DATA + " input output engine");
  }

  @Test
  void packagesUseOnlyWhatLiesBelowThem() {
    List<String> faults = new ArrayList<>();
    for (JavaClass origin : CLASSES) {
      String from = part(origin);
      assertThat(MAY_USE.keySet()).contains(from);
      for (Dependency use : origin.getDirectDependenciesFromSelf()) {
        JavaClass target = use.getTargetClass().getBaseComponentType();
        if (target.getName().startsWith(ROOT)
            && !part(target).equals(from)
            && !MAY_USE.get(from).contains(part(target))) {
          faults.add(use.getDescription());
        }
      }
    }
    assertThat(faults).isEmpty();
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching(ROOT + ".(**)").should().beFreeOfCycles().check(CLASSES);
  }

  /** Above all, the checks and the simulator share no numerical library. */
  @Test
  void eachLibraryStaysInItsPlace() {
    LIBRARIES.forEach(
        (library, users) ->
            noClasses()
                .that()
                .resideOutsideOfPackages(
                    users.stream().map(user -> ROOT + "." + user + "..").toArray(String[]::new))
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library + "..")
                .check(CLASSES));
  }

  @Test
  void noClassNameIsUsedTwice() {
    List<String> names = new ArrayList<>();
    for (JavaClass type : CLASSES) {
      if (type.isTopLevelClass() && !type.getSimpleName().equals("package-info")) {
        names.add(type.getSimpleName());
      }
    }
    assertThat(names).doesNotHaveDuplicates();
  }

  @Test
  void onlyTheCommandLinePrintsOrExits() {
    var others = noClasses().that().resideOutsideOfPackage(ROOT + ".cli");
    others.should(ACCESS_STANDARD_STREAMS).check(CLASSES);
    others.should().callMethod(System.class, "exit", int.class).check(CLASSES);
  }

  @Test
  void thePublicApiShowsNoInternalType() {
    Set<JavaClass> shown = new HashSet<>();
    for (JavaClass type : CLASSES) {
      if (part(type).isEmpty() && type.getModifiers().contains(JavaModifier.PUBLIC)) {
        shown.addAll(type.getAllRawSuperclasses());
        shown.addAll(type.getAllRawInterfaces());
        for (JavaMember member : type.getMembers()) {
          Set<JavaModifier> modifiers = member.getModifiers();
          if (modifiers.contains(JavaModifier.PUBLIC)
              || modifiers.contains(JavaModifier.PROTECTED)) {
            shown.addAll(member.getAllInvolvedRawTypes());
          }
        }
      }
    }
    assertThat(shown)
        .contains(CLASSES.get(CheckResult.class))
        .allMatch(
            type ->
                type.isPrimitive()
                    || type.getPackageName().startsWith("java.")
                    || type.getPackageName().equals(ROOT));
  }

  private static void allow(String name, String used) {
    MAY_USE.put(name, used.isEmpty() ? Set.of() : Set.of(used.split(" ", -1)));
  }

  /** The name just under the root, such as "solver". */
  private static String part(JavaClass type) {
    return type.getPackageName().replaceFirst("^org\\.backmix\\.?([^.]*).*", "$1");
  }
}
