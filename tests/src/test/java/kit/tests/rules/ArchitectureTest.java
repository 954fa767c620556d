package kit.tests.rules;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Files;
import java.util.stream.Stream;
import kit.runner.cli.Commands;
import kit.runner.client.Arguments;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
    private static final JavaClasses KIT = new ClassFileImporter()
            .importPackages("kit.api", "kit.compiler", "kit.tasks", "kit.jvm", "kit.runner", "kit.testkit");

    @Test
    void theRulesHaveSomethingToCheck() {
        assertThat(KIT.size()).isGreaterThan(400);
    }

    /** Each row: a part, and all of kit that it may use. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            kit.api..           | kit.api..
            kit.compiler..      | kit.api.. kit.compiler..
            kit.tasks..         | kit.api kit.tasks..
            kit.jvm..           | kit.api kit.tasks kit.jvm..
            kit.runner.plan     | kit.api.. kit.runner.plan
            kit.runner.store    | kit.api.. kit.runner.store
            kit.runner.declare  | kit.api.. kit.runner.declare
            kit.runner.snapshot | kit.api.. kit.compiler kit.runner.store kit.runner.snapshot
            kit.runner.history  | kit.api.. kit.runner.store kit.runner.snapshot kit.runner.history
            kit.runner.cache    | kit.api.. kit.runner.store kit.runner.snapshot kit.runner.files kit.runner.settings kit.runner.http kit.runner.cache
            kit.runner.http     | kit.api.. kit.runner.http
            """)
    void eachPartUsesOnlyWhatLiesBelowIt(String part, String allowed) {
        noClasses()
                .that()
                .resideInAPackage(part)
                .should()
                .dependOnClassesThat(
                        resideInAPackage("kit..").and(not(JavaClass.Predicates.resideInAnyPackage(allowed.split(" ")))))
                .check(KIT);
    }

    @Test
    void theApiAndTheClientUseNoLibrary() {
        classes()
                .that()
                .resideInAPackage("kit.api..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("kit.api..", "java..", "org.jspecify..")
                .check(KIT);
        String[] client = {"kit.runner.client", "kit.runner.wire", "kit.runner.settings", "kit.compiler.text"};
        classes()
                .that()
                .resideInAnyPackage(client)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(Stream.concat(Stream.of(client), Stream.of("java..", "org.jspecify.."))
                        .toArray(String[]::new))
                .check(KIT);
    }

    @Test
    void thePlannerTouchesNeitherDiskNorThreads() {
        noClasses()
                .that()
                .resideInAPackage("kit.runner.plan")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Files.class, Thread.class, System.class)
                .check(KIT);
    }

    /** The API's factories, such as Property.empty(), reach into its own inner packages, so those count as one with it. */
    @ParameterizedTest
    @ValueSource(strings = {"kit.(*)..", "kit.runner.(**)", "kit.compiler.(**)", "kit.jvm.(**)"})
    void packagesHaveNoCycles(String pattern) {
        slices().matching(pattern).should().beFreeOfCycles().check(KIT);
    }

    @Test
    void noStaticFieldCanBeReassigned() {
        fields().that()
                .areStatic()
                .and()
                .doNotHaveModifier(JavaModifier.SYNTHETIC)
                .should()
                .beFinal()
                .check(KIT);
    }

    @Test
    void whatABuildPrintsGoesThroughTheConsole() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "kit.api..",
                        "kit.tasks..",
                        "kit.runner.model",
                        "kit.runner.graph",
                        "kit.runner.report",
                        "kit.runner.cache",
                        "kit.runner.resolve..")
                .should()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .check(KIT);
    }

    @Test
    void everyPackageIsNullMarked() {
        KIT.stream()
                .map(JavaClass::getPackage)
                .distinct()
                .filter(found -> !found.getName().endsWith(".worker"))
                .forEach(found -> assertThat(found.isAnnotatedWith(NullMarked.class))
                        .as(found.getName())
                        .isTrue());
    }

    @Test
    void theClientKnowsEveryOptionThatTakesAValue() {
        Commands.tree().getSubcommands().forEach((name, command) -> {
            if (Arguments.BUILD_COMMANDS.contains(name)) {
                command.getCommandSpec().options().stream()
                        .filter(option -> option.arity().min() > 0)
                        .forEach(option ->
                                assertThat(Arguments.OPTIONS_WITH_VALUE).contains(option.names()));
            }
        });
    }
}
