package kit.tests.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.api.Convention;
import kit.api.Outcome;
import kit.tests.harness.Result;
import kit.tests.harness.Sandbox;
import kit.tests.harness.Soak;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * Applies two built-in conventions to one project, in both orders, and runs what they add. An order is either refused as
 * the build is configured, by an error that names the line and both conventions, or it passes and then has nothing to do. If
 * both orders pass, they give the same tasks and archives.
 */
class ConventionPairsTest {
    /**
     * How a user applies a convention.
     *
     * @param settings what follows the call of {@code apply}
     * @param tasks those of its tasks that {@code build} does not run, and that need no server
     */
    private record Use(String type, String settings, String tasks) {
        String name() {
            return type.substring(type.lastIndexOf('.') + 1);
        }

        String line() {
            return "project.apply(" + type + ".class)" + settings + ";\n";
        }
    }

    private static final List<Use> USES = List.of(
            new Use("kit.tasks.Lifecycle", "", ""),
            new Use("kit.jvm.JavaLibrary", "", "javadoc"),
            new Use("kit.jvm.JavaApplication", "", "fatJar installDist start"),
            new Use("kit.jvm.ConventionLibrary", "", ""),
            new Use("kit.jvm.Coverage", "", "coverage"),
            new Use("kit.jvm.MavenPublishing", ".repository.set(\"build/repository\")", "publish"),
            new Use("kit.generate.Protobuf", "", ""),
            new Use("kit.quality.AggregateReports", "", "testReport"),
            new Use("kit.quality.Formatting", "", ""),
            new Use("kit.quality.Checkstyle", "", ""),
            new Use("kit.quality.ErrorProne", "", ""),
            new Use(
                    "kit.quality.Licenses",
                    ".allowed.addAll(List.of(\"Apache-2.0\", \"BSD-3-Clause\", \"MIT\"))",
                    "notices"),
            new Use("kit.ship.Sbom", "", "sbom"),
            new Use("kit.ship.SpringBoot", "", "bootJar"),
            new Use("kit.ship.Osgi", "", ""),
            new Use("kit.ship.RuntimeImage", "", "runtimeImage"),
            new Use("kit.ship.ContainerImage", ".baseImage.set(\"scratch\")", "containerImage"),
            new Use("kit.ship.Bom", ".constraint(\"org.slf4j:slf4j-api:2.0.17\")", "pom"),
            new Use("kit.ship.CentralPortal", "", ""),
            new Use("kit.maven.MavenModel", "", ""),
            new Use(
                    "kit.maven.MavenPlugins",
                    ".goal(\"sources\", kit.maven.Phase.GENERATE_SOURCES, \"org.codehaus.mojo:build-helper-maven-plugin:3.6.0\","
                            + " \"add-source\").configure(t -> t.xml.set(\"<sources><source>more</source></sources>\"))",
                    ""));

    /** What is the same however often it is made. */
    private record Built(Optional<String> refusal, List<String> tasks, Map<String, Integer> archives) {}

    @RegisterExtension
    final Sandbox kit = Sandbox.shared();

    @BeforeEach
    void sources() {
        kit.write("src/main/java/demo/Main.java", """
                        package demo;

                        /** A program. */
                        public final class Main {
                            private Main() {}

                            /**
                             * Does nothing.
                             *
                             * @param arguments none
                             */
                            public static void main(String[] arguments) {}
                        }
                        """)
                .write("src/test/java/demo/MainTest.java", """
                        package demo;

                        class MainTest {
                            @org.junit.jupiter.api.Test
                            void runs() {
                                Main.main(new String[0]);
                            }
                        }
                        """)
                .write(
                        "src/main/proto/a.proto",
                        "syntax = \"proto3\"; package demo; message Note { string text = 1; }\n")
                .write("more/demo/More.java", "package demo;\n\nfinal class More {}\n")
                .write("config/checkstyle/checkstyle.xml", """
                        <!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN" "configuration_1_3.dtd">
                        <module name="Checker"><module name="FileTabCharacter"/></module>
                        """);
    }

    @Test
    void everyBuiltInConventionIsListed() {
        assertThat(USES.stream().map(Use::type))
                .containsExactlyInAnyOrderElementsOf(new ClassFileImporter()
                                .withImportOption(new ImportOption.DoNotIncludeTests())
                                .importPackages(
                                        "kit.tasks", "kit.jvm", "kit.generate", "kit.quality", "kit.ship", "kit.maven")
                                .stream()
                                .filter(type -> type.isAssignableTo(Convention.class)
                                        && type.getModifiers().contains(JavaModifier.PUBLIC))
                                .map(JavaClass::getName)
                                .toList());
    }

    @Test
    void aFewPairsWorkTogetherOrAreRefused() {
        List<List<Use>> pairs = pairs();
        Collections.shuffle(pairs, new Random(2));
        // Each of the first two applies a Java convention late, and each of the others is one.
        List<String> delicate = List.of("SpringBoot Osgi", "JavaApplication ConventionLibrary");
        assertThat(faultsOf(pairs.stream()
                        .filter(pair -> pair.equals(pairs.get(0))
                                || delicate.contains(
                                        pair.get(0).name() + " " + pair.get(1).name()))
                        .toList()))
                .isEmpty();
    }

    @Test
    @Soak
    void allPairsWorkTogetherOrAreRefused() {
        String only = System.getProperty("pairs.with", "");
        assertThat(faultsOf(pairs().stream()
                        .filter(pair -> pair.stream().anyMatch(use -> use.type().matches(".*(" + only + ").*")))
                        .toList()))
                .isEmpty();
    }

    @Test
    void aConventionThatDependsOnTheOrderIsFound() {
        kit.write("build-logic/Early.java", """
                import kit.api.*;
                public class Early extends Convention {
                    public Early(Project project) {
                        super(project);
                        if (project().tasks().names().contains("jar")) {
                            project().tasks().named("jar", kit.jvm.Jar.class).configure(t -> t.from("more"));
                        }
                    }
                }
                """);
        assertThat(faultsOf(List.of(List.of(new Use("Early", "", ""), new Use("kit.jvm.JavaLibrary", "", "")))))
                .singleElement()
                .asString()
                .contains("the order matters", "demo-1.jar");
    }

    private static List<List<Use>> pairs() {
        List<List<Use>> pairs = new ArrayList<>();
        for (int i = 0; i < USES.size(); i++) {
            for (Use other : USES.subList(i + 1, USES.size())) {
                pairs.add(List.of(USES.get(i), other));
            }
        }
        return pairs;
    }

    private List<String> faultsOf(List<List<Use>> pairs) {
        List<String> faults = new ArrayList<>();
        for (List<Use> pair : pairs) {
            String name = pair.stream().map(Use::type).collect(Collectors.joining(" and "));
            try {
                Built one = build(pair.get(0), pair.get(1));
                Built other = build(pair.get(1), pair.get(0));
                if (one.refusal().isEmpty() && other.refusal().isEmpty()) {
                    assertThat(one.tasks()).as("the order matters").isEqualTo(other.tasks());
                    assertThat(one.archives()).as("the order matters").isEqualTo(other.archives());
                }
                Stream.of(one, other)
                        .flatMap(built -> built.refusal().stream())
                        .forEach(why -> System.out.println(name + " are refused: " + why));
            } catch (AssertionError e) {
                System.out.println(name + " fail: " + e.getMessage());
                faults.add(name + ": " + e.getMessage());
            }
        }
        return faults;
    }

    private Built build(Use first, Use second) {
        kit.delete("build")
                .build("project.group().set(\"demo\"); project.version().set(\"1\"); project.apply(Lifecycle.class);\n"
                        + first.line() + second.line() + """
                        project.whenApplied(JavaApplication.class, app -> app.mainClass.set("demo.Main"));
                        project.whenApplied(JavaLibrary.class, lib -> lib.dependencies.testImplementation("org.junit.jupiter:junit-jupiter:5.14.5"));
                        """);
        // For Maven Central a publication needs a key, and more about the project.
        boolean central = (first.type() + second.type()).contains("CentralPortal");
        String[] tasks = Stream.of(("build " + first.tasks() + " " + second.tasks()).split(" +"))
                .filter(task -> !central || !task.equals("publish"))
                .collect(Collectors.toCollection(TreeSet::new))
                .toArray(String[]::new);
        Result result = kit.tryRun(tasks).neverSays("\tat ", "Exception", "will run again", "does not depend on it");
        if (result.exitCode() == 2) {
            assertThat(result.err())
                    .containsPattern("^Build.java:\\d+: cannot apply ")
                    .contains(first.name(), second.name());
            return new Built(result.err().lines().findFirst(), List.of(), Map.of());
        }
        result.exits(0);
        assertThat(kit.run(tasks).tasks(Outcome.EXECUTED))
                .as("what runs a second time")
                .isSubsetOf(":start", ":publish", ":writeTestReport", ":testReport");
        return new Built(
                Optional.empty(),
                result.tasks().stream().sorted().toList(),
                new TreeMap<>(Maps.transformValues(kit.contents("build/libs"), String::hashCode)));
    }
}
