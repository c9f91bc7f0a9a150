package io.github.rankone.spark;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.github.rankone.spark");

    @Test
    void theMainClassUsesOnlyThePublicApi() {
        noClasses()
                .that()
                .belongToAnyOf(Main.class, SparkOptions.class)
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.github.rankone..internal..")
                .check(PRODUCT);
    }

    @Test
    void sparkSuppliesPassesAndSolvesNothing() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        ".*\\.(Newton|ConjugateGradients|LocalObjective|NoisySigns|RowSpace|PreparedModel|ResidualSums)")
                .check(PRODUCT);
    }
}
