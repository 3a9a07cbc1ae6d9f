package dev.remnant;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the flow of imports. */
class ArchitectureTest {
    private static final String ROOT = "dev.remnant.";
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.remnant");

    /** From the bottom up. A package may use those of its own line and of earlier ones. A new one is added here. */
    private static final List<List<String>> LAYERS = List.of(
            List.of("text"),
            List.of("units", "signal", "event", "status"),
            List.of("config"),
            List.of("model"),
            List.of("prognosis", "design"),
            List.of("fleet"),
            List.of("engine", "input"),
            List.of("fit", "demo"),
            List.of("stream"),
            List.of("service", "web", "notify", "mqtt"),
            List.of("cli"));

    /** The engine and all that it calls. */
    private static final String[] PURE = Stream.of(
                    "engine", "fleet", "prognosis", "model", "config", "signal", "units", "event", "status", "text")
            .map(name -> ROOT + name + "..")
            .toArray(String[]::new);

    private static int layer(JavaClass type) {
        String name = type.getPackageName().substring(ROOT.length()).replaceFirst("\\..*", "");
        for (int i = 0; i < LAYERS.size(); i++) {
            if (LAYERS.get(i).contains(name)) {
                return i;
            }
        }
        throw new AssertionError("give package " + name + " its place in LAYERS");
    }

    @Test
    void importsFlowOneWay() {
        List<String> upwards = new ArrayList<>();
        for (JavaClass type : CLASSES) {
            type.getDirectDependenciesFromSelf().stream()
                    .filter(use -> use.getTargetClass().getPackageName().startsWith(ROOT))
                    .filter(use -> layer(use.getTargetClass()) > layer(type))
                    .forEach(use -> upwards.add(use.getDescription()));
        }
        assertThat(upwards).isEmpty();
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching(ROOT + "(*)..").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void theEngineHasNoInputOutputClockOrRandomness() {
        Set<String> impure = Set.of(
                "now", "currentTimeMillis", "nanoTime", "random", "randomUUID", "shuffle", "getenv", "systemDefault");
        noClasses()
                .that()
                .resideInAnyPackage(PURE)
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "(java\\.nio\\.(file|channels)|java\\.net|io\\.vertx|io\\.micrometer|org\\.slf4j)\\..*"
                                + "|java\\.io\\.(File|Print|Console).*|java\\.time\\.(Clock|InstantSource)|java\\.lang\\.Thread"
                                + "|.*Random.*|" + ROOT + "input\\..*")
                .orShould()
                .callMethodWhere(DescribedPredicate.describe(
                        "a clock, chance or the environment",
                        call -> call.getTargetOwner().getName().startsWith("java.") && impure.contains(call.getName())))
                .check(CLASSES);
    }

    @Test
    void onlyStreamKnowsKafka() {
        noClasses()
                .that()
                .resideOutsideOfPackage(ROOT + "stream..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.kafka..", "kafka..", "io.vertx.kafka..")
                .check(CLASSES);
    }

    @Test
    void onlyTheRegistryAndTheCalculatorsNameAModel() {
        List<String> naming = new ArrayList<>();
        for (JavaClass type : CLASSES) {
            if (!type.getName().equals(ROOT + "fleet.Models") && !type.getName().startsWith(ROOT + "design.")) {
                type.getDirectDependenciesFromSelf().stream()
                        .filter(use -> use.getTargetClass().getPackageName().startsWith(ROOT + "model."))
                        .filter(use -> !use.getTargetClass().getPackageName().equals(type.getPackageName()))
                        .forEach(use -> naming.add(use.getDescription()));
            }
        }
        assertThat(naming).isEmpty();
    }
}
