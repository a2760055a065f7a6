package dev.presage.project;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

/** This module comes last, so its tests see all the others. */
class ArchitectureTest {
    private static final List<String> MODULES_FROM_THE_BOTTOM =
            List.of("ecs-core", "ecs-net", "demo-games", "server-app", "client-app");
    private static final JavaClasses PRESAGE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.presage");

    @Test
    void dependenciesPointDownTheModules() {
        for (int i = 0; i < MODULES_FROM_THE_BOTTOM.size(); i++) {
            for (String higher : MODULES_FROM_THE_BOTTOM.subList(i + 1, MODULES_FROM_THE_BOTTOM.size())) {
                noClasses()
                        .that(in(MODULES_FROM_THE_BOTTOM.get(i)))
                        .should()
                        .dependOnClassesThat(in(higher))
                        .check(PRESAGE);
            }
        }
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.presage.(*)..").should().beFreeOfCycles().check(PRESAGE);
    }

    @Test
    void theGamesAndProgramsUseOnlyTheLibrariesApi() {
        DescribedPredicate<JavaClass> libraries = in("ecs-core").or(in("ecs-net"));
        noClasses()
                .that(DescribedPredicate.not(libraries))
                .should()
                .dependOnClassesThat(libraries.and(JavaClass.Predicates.resideInAPackage("..internal..")))
                .check(PRESAGE);
    }

    @Test
    void theCoreHasNoSocketThreadOrWallClock() {
        noClasses()
                .that(in("ecs-core"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.net..", "java.nio.channels..", "java.util.concurrent..", "io.aeron..")
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(Thread.class, java.time.Clock.class, java.time.Instant.class)
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .check(PRESAGE);
    }

    @Test
    void theLibrariesNeverExitOrDraw() {
        noClasses()
                .that(in("ecs-core").or(in("ecs-net")))
                .should()
                .callMethod(System.class, "exit", int.class)
                .orShould()
                .dependOnClassesThat()
                .resideInAnyPackage("org.lwjgl..", "java.awt..", "org.junit..")
                .check(PRESAGE);
    }

    private static DescribedPredicate<JavaClass> in(String module) {
        return DescribedPredicate.describe(
                "are in " + module,
                type -> type.getSource()
                        .map(source -> source.getUri().toString())
                        .filter(uri ->
                                uri.contains("/" + module + "/target/") || uri.contains("/dev/presage/" + module + "/"))
                        .isPresent());
    }
}
