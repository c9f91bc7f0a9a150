package io.github.rankone.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.Serializable;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Data flow one way: file, entries, solver, result, writer. */
class ArchitectureTest {
    private static final String ROOT = "io.github.rankone";
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages(ROOT);

    @Test
    void theCoreDoesNoInputOrOutput() {
        classes()
                .that()
                .resideInAnyPackage(ROOT, ROOT + ".internal..")
                .should()
                .onlyDependOnClassesThat(JavaClass.Predicates.resideInAnyPackage(
                                ROOT,
                                ROOT + ".internal..",
                                "java.lang..",
                                "java.util..",
                                "java.math",
                                "java.time",
                                "org.apache.commons.statistics..",
                                "org.jspecify..")
                        .or(JavaClass.Predicates.equivalentTo(Serializable.class)))
                .check(PRODUCT);
    }

    @Test
    void theCheckersCallNoSolver() {
        noClasses()
                .that()
                .resideInAPackage(ROOT + ".internal.check")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "..algebraic",
                        "..exact",
                        "..linear",
                        "..fit",
                        "..suggest",
                        "..bounds",
                        "..family",
                        "..pattern",
                        "..inference",
                        "..total")
                .check(PRODUCT);
    }

    @Test
    void theSemidefiniteSolverKnowsNothingOfTensors() {
        noClasses()
                .that()
                .resideInAPackage("..sdp..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(".*\\.(PartialTensor|Entries|Factors|Outcome|Columns|Design)")
                .check(PRODUCT);
    }

    @Test
    void filesAndRelaxationsDoNotKnowEachOther() {
        noClasses()
                .that()
                .resideInAPackage(ROOT + ".io..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(ROOT + ".relax..", ROOT + ".cli..")
                .check(PRODUCT);
        noClasses()
                .that()
                .resideInAPackage(ROOT + ".relax..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(ROOT + ".io..", ROOT + ".cli..")
                .check(PRODUCT);
    }

    @Test
    void theCommandLineUsesOnlyThePublicApi() {
        noClasses()
                .that()
                .resideInAPackage(ROOT + ".cli")
                .and()
                .haveNameNotMatching(".*\\.(Generate|Experiment)Command")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..internal..")
                .check(PRODUCT);
    }

    @Test
    void reservesAreReadAndFittedThroughThePublicApi() {
        noClasses()
                .that()
                .resideInAnyPackage(ROOT + ".reserve.internal.read", ROOT + ".reserve.internal.method")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(ROOT + ".io.internal.read..", ROOT + ".internal.fit", ROOT + ".internal.model")
                .check(PRODUCT);
    }

    @Test
    void theTwoSolversShareOnlyWhatLiesBelowThem() {
        noClasses()
                .that()
                .resideInAnyPackage("..fit", "..family", "..inference", "..total", "..pattern", "..partitioned")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..algebraic")
                .check(PRODUCT);
    }

    @Test
    void noPackageIsTooLargeToTakeIn() {
        assertThat(PRODUCT.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting())))
                .allSatisfy((name, classes) -> assertThat(classes).as(name).isLessThanOrEqualTo(26));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "internal",
                "relax.internal",
                "io.internal",
                "io.internal.read",
                "reserve.internal",
                "impute.internal"
            })
    void packagesFormNoCycle(String parent) {
        slices().matching(ROOT + "." + parent + ".(*)..")
                .should()
                .beFreeOfCycles()
                .check(PRODUCT);
    }
}
