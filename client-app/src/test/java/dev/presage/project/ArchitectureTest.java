package dev.presage.project;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.presage.game.InputSystem;
import dev.presage.game.NetGameBuilder;
import dev.presage.game.Simulation;
import dev.presage.timeline.internal.Clocks;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** This module comes last, so its tests see all the others. */
class ArchitectureTest {
    private static final List<String> MODULES_FROM_THE_BOTTOM =
            List.of("ecs-core", "ecs-net", "ecs-physics", "demo-games", "server-app", "client-app");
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

    /** Released entry points share {@code game} with the types that the engine under them works with. */
    @Test
    void noPackageFormsACycleWithAnInternalOne() {
        slices().matching("dev.presage.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(
                        JavaClass.Predicates.belongToAnyOf(Simulation.class, NetGameBuilder.class, InputSystem.class),
                        JavaClass.Predicates.resideInAPackage("dev.presage.game.internal"))
                .check(PRESAGE);
    }

    @Test
    void theRuntimeKnowsNoTool() {
        noClasses()
                .that(in("ecs-core"))
                .or()
                .resideInAnyPackage(
                        "dev.presage.client.internal", "dev.presage.server.internal", "dev.presage.replication..")
                .or()
                .haveSimpleName("ClientLoop")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "dev.presage.recordfile..",
                        "dev.presage.recording..",
                        "dev.presage.cause..",
                        "dev.presage.diagnostics..",
                        "dev.presage.fakematch..")
                .check(PRESAGE);
    }

    @Test
    void eachClockHasOneWriter() {
        JavaClass clocks = PRESAGE.get(Clocks.class);
        assertThat(clocks.getFields()).allMatch(field -> field.getModifiers().contains(JavaModifier.PRIVATE));
        assertThat(clocks.getMethods())
                .filteredOn(method -> method.getRawReturnType().isEquivalentTo(void.class))
                .isNotEmpty()
                .allSatisfy(setter -> assertThat(setter.getCallsOfSelf().stream()
                                .map(call -> call.getOriginOwner().getSimpleName())
                                .filter(name -> !name.equals("FakeWorld"))
                                .distinct())
                        .as(setter.getName())
                        .hasSize(1));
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

    /** {@link ApiSignature} passes over such a member, so nothing else would notice that users can call it. */
    @Test
    void noPublicSignatureNamesAnInternalType() {
        List<Member> members = new ArrayList<>();
        for (JavaClass each : PRESAGE) {
            Class<?> type = each.reflect();
            if (ApiSignature.isApi(type) && !in("demo-games").test(each)) {
                members.addAll(List.of(type.getConstructors()));
                members.addAll(List.of(type.getMethods()));
                members.addAll(List.of(type.getFields()));
            }
        }
        assertThat(members)
                .isNotEmpty()
                .map(member ->
                        member instanceof Executable code ? code.toGenericString() : ((Field) member).toGenericString())
                .noneMatch(signature -> signature.contains(".internal."));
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
