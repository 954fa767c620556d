package kit.tests.rules;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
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
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("-tests.jar") && !location.contains("/generated/"))
            .importPackages(
                    "kit.api",
                    "kit.compiler",
                    "kit.tasks",
                    "kit.jvm",
                    "kit.quality",
                    "kit.maven",
                    "kit.ship",
                    "kit.generate",
                    "kit.stability",
                    "kit.jdk",
                    "kit.net",
                    "kit.findings",
                    "kit.compose",
                    "kit.runner",
                    "kit.testkit");

    @Test
    void theRulesHaveSomethingToCheck() {
        assertThat(KIT.size()).isGreaterThan(400);
    }

    /** Each row names a part, and the other parts of kit that it may use besides kit.stability. A leading dot stands for kit.runner. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            kit.api..            | kit.api.. kit.net
            kit.net              | kit.net
            kit.findings         | kit.api
            kit.jdk..            | kit.api..
            kit.compiler..       | kit.api..
            kit.tasks..          | kit.api kit.api.platform kit.api.tree kit.jdk
            kit.jvm..            | kit.api kit.api.platform kit.api.tree kit.api.format kit.compose kit.findings kit.jdk.. kit.tasks
            kit.quality..        | kit.api kit.jdk kit.tasks kit.jvm kit.jvm.reports
            kit.ship..           | kit.api kit.jdk kit.net kit.tasks kit.jvm kit.jvm.distribution
            kit.generate         | kit.api kit.tasks kit.jvm
            kit.maven..          | kit.api kit.api.platform kit.api.tree kit.api.format kit.jdk.. kit.tasks kit.jvm kit.jvm.agent kit.jvm.tools kit.jvm.publish
            kit.maven.worker     | kit.maven.wire
            kit.maven.wire       | kit.maven.wire
            .client..            | kit.api.platform kit.compiler.text
            .storage..           | kit.api.. kit.net .client.settings
            .resolve..           | kit.api.. kit.net kit.compiler.text .client.settings .storage..
            .engine..            | kit.api.. kit.compose kit.findings kit.net kit.jdk.. kit.compiler.. kit.jvm.agent kit.jvm.worker .client.settings .storage.. .resolve..
            .server..            | kit.api.. kit.jdk.. kit.compiler.. kit.jvm.agent kit.jvm.worker .client.. .storage.. .resolve.. .engine..
            .tooling..           | kit.api.. kit.jdk.. kit.compiler.. kit.jvm kit.jvm.testing kit.jvm.tools kit.jvm.publish kit.maven.. .client.settings .storage.. .resolve.. .engine.. .server.session
            .engine.plan         | kit.api..
            .engine.declarations | kit.api..
            .storage.disk        | kit.api..
            .storage.remote..    | kit.api.. .client.settings .storage.disk .storage.http .storage.snapshot
            .storage.http        | kit.api.. kit.net
            .resolve.modules     | kit.api
            .resolve.graph       | kit.api.. .resolve.data .resolve.modules
            .engine.worker.child | .engine.observe kit.jvm.agent kit.jvm.worker
            .resolve.data        | kit.api..
            """)
    void eachPartUsesOnlyWhatLiesBelowIt(String part, String allowed) {
        noClasses()
                .that()
                .resideInAnyPackage(packages(part))
                .should()
                .dependOnClassesThat(resideInAPackage("kit..")
                        .and(not(
                                JavaClass.Predicates.resideInAnyPackage(packages(part + " kit.stability " + allowed)))))
                .check(KIT);
    }

    private static String[] packages(String names) {
        return Stream.of(names.split(" "))
                .map(name -> name.startsWith(".") ? "kit.runner" + name : name)
                .toArray(String[]::new);
    }

    @Test
    void everyClassOfTheRunnerLiesInOneOfItsSevenParts() {
        classes()
                .that()
                .resideInAPackage("kit.runner..")
                .should()
                .resideInAnyPackage(packages(".client.. .storage.. .resolve.. .engine.. .server.. .tooling.. .cli.."))
                .check(KIT);
    }

    @Test
    void theJavaConventionsKeepTheirHelpersOutOfThePublicPackage() {
        classes()
                .that()
                .resideInAPackage("kit.jvm")
                .and()
                .areTopLevelClasses()
                .and()
                .arePackagePrivate()
                .and()
                .areNotInterfaces()
                .should()
                .beAssignableTo(kit.api.Task.class)
                .check(KIT);
    }

    @Test
    void theApiAndTheClientUseNoLibrary() {
        classes()
                .that()
                .resideInAPackage("kit.api..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "kit.api..",
                        "kit.net",
                        "kit.stability",
                        "java..",
                        "javax.xml..",
                        "org.w3c.dom",
                        "org.xml.sax..",
                        "org.jspecify..")
                .check(KIT);
        String[] client = {"kit.runner.client..", "kit.compiler.text"};
        classes()
                .that()
                .resideInAnyPackage(client)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        Stream.concat(Stream.of(client), Stream.of("kit.api.platform", "java..", "org.jspecify.."))
                                .toArray(String[]::new))
                .check(KIT);
    }

    /** Each row names a job, the methods and constructors that do it, and the only classes that may call those. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        start a process      ; java.lang.(ProcessBuilder.start|Runtime.exec).*                         ; ChildJvm|ChildProcesses|Guards|Launcher|PipeListener|ProcessRunner|SampleBuild|TerminalPrograms
        open a connection    ; java.net.(http.*|URL.openConnection.*|Socket.<init>.*)|.*HttpClient(Builder|s).* ; HttpConnections
        connect to a socket  ; java.nio.channels.(Server)?SocketChannel.open.*                         ; Connection|SocketEndpoint
        walk a tree          ; java.nio.file.Files.(walk|find).*|.*MoreFiles.fileTraverser.*           ; TreeWalker
        match a glob         ; .*FileSystem.getPathMatcher.*|.*(SelectorUtils|MatchPatterns).*         ; Patterns
        write XML            ; javax.xml.(transform|stream.XMLOutputFactory).*|.*(XMLWriter|DomWriter|Xpp3Writer).* ; Pom
        """)
    void eachJobHasOneMechanism(String job, String calls, String owners) {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.(" + owners + ")(\\$.*)?")
                .should()
                .callCodeUnitWhere(DescribedPredicate.describe(
                        "would " + job, call -> call.getTarget().getFullName().matches(calls)))
                .check(KIT);
    }

    @Test
    void onlyTheClassesThatAreLoadedWithGrpcUseIt() {
        noClasses()
                .that()
                .resideOutsideOfPackage("kit.runner.storage.remote.grpc..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.grpc..", "com.google.protobuf..", "kit.runner.storage.remote.grpc..")
                .check(KIT);
    }

    /** These go through a Windows junction, or take it for a directory. */
    @Test
    void onlyThePlatformPackageDecidesWhatIsALink() {
        noClasses()
                .that()
                .resideOutsideOfPackage("kit.api.platform")
                .should()
                .callMethodWhere(
                        DescribedPredicate.describe(
                                "is blind to junctions",
                                call -> call.getTarget()
                                        .getFullName()
                                        .matches(
                                                ".*Files\\.(isSymbolicLink|readSymbolicLink|deleteRecursively|deleteDirectoryContents)\\(.*")))
                .check(KIT);
    }

    @Test
    void thePlannerTouchesNeitherDiskNorThreads() {
        noClasses()
                .that()
                .resideInAPackage("kit.runner.engine.plan")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Files.class, Thread.class, System.class)
                .check(KIT);
    }

    /** The API's factories, such as Property.empty(), reach into its own inner packages, so those count as one with it. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "kit.(*)..",
                "kit.runner.(*)..",
                "kit.runner.(**)",
                "kit.compiler.(**)",
                "kit.jvm.(**)",
                "kit.maven.(**)"
            })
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
                        "kit.runner.engine.model",
                        "kit.runner.engine.graph",
                        "kit.runner.cli.report",
                        "kit.runner.storage..",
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
                .filter(found -> !found.getName().matches("kit\\.jvm\\.(worker|agent)"))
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
