package kit.tests.rules;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import kit.runner.cli.Commands;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;

/**
 * Holds what builds and scripts are written against to {@code public-api.txt}. A line there may never change or go; a new
 * one is added by copying the file that a failure names.
 */
class PublicApiTest {
    private static final Set<String> PACKAGES = Set.of(
            "kit.api", "kit.tasks", "kit.jvm", "kit.quality", "kit.maven", "kit.ship", "kit.generate", "kit.testkit");
    private static final Path PROMISED = Sandbox.CHECKOUT.resolve("tests/src/test/resources/public-api.txt");

    @Test
    void nothingThatWasPromisedHasChangedAndNothingIsPromisedByAccident() throws IOException {
        Set<String> current = new TreeSet<>();
        new ClassFileImporter()
                .importPackages(PACKAGES).stream()
                        .filter(type -> PACKAGES.contains(type.getPackageName()))
                        .map(JavaClass::reflect)
                        .filter(PublicApiTest::isReachable)
                        .forEach(type -> describe(type, current));
        Commands.tree()
                .getSubcommands()
                .forEach((name, command) -> command.getCommandSpec()
                        .options()
                        .forEach(option ->
                                Stream.of(option.names()).forEach(flag -> current.add("$ kit " + name + " " + flag))));
        Path actual = Files.write(Sandbox.CHECKOUT.resolve("tests/target/public-api.txt"), current);

        List<String> promised = Files.readAllLines(PROMISED);
        assertThat(promised.stream().filter(line -> !current.contains(line)))
                .as("incompatible changes")
                .isEmpty();
        assertThat(current.stream().filter(line -> !promised.contains(line)))
                .as("additions; to promise them, copy %s to %s", actual, PROMISED)
                .isEmpty();
    }

    /** The rule is in docs/architecture.md. */
    @Test
    void namesFollowOneRule() throws IOException {
        List<String> members = Files.readAllLines(PROMISED).stream()
                .filter(line -> line.startsWith("kit."))
                .toList();
        assertThat(members).noneMatch(line -> line.matches(".* (set[A-Z]|get(?!Or)[A-Z])\\w*\\(.*"));
        assertThat(members.stream().filter(line -> line.contains(" final PathProperty ")))
                .hasSizeGreaterThan(15)
                .allMatch(line -> line.matches(".* (\\w+File|\\w+Dir|destination|javaHome)"));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static boolean isReachable(Class<?> type) {
        return type == null || (isVisible(type.getModifiers()) && isReachable(type.getEnclosingClass()));
    }

    private static void describe(Class<?> type, Set<String> lines) {
        Consumer<String> add = text -> lines.add(type.getName() + ": "
                + text.replace(type.getName() + ".", "").replaceAll("\\b(java|kit)(\\.[a-z]+)+\\.(?=[A-Z])", ""));
        // Newer JDKs put "sealed" in the string.
        add.accept(type.toGenericString().replaceAll("(non-)?sealed ", ""));
        Class<?> below = type;
        while (below.getSuperclass() != null && !isVisible(below.getSuperclass().getModifiers())) {
            below = below.getSuperclass();
        }
        Stream.concat(Stream.ofNullable(below.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .filter(parent -> parent != Object.class)
                .forEach(parent -> add.accept("is a " + parent.getTypeName()));
        Stream.<Member[]>of(type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
                .flatMap(Stream::of)
                .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
                .forEach(member -> add.accept(
                        member instanceof Field field
                                ? field.toGenericString()
                                : ((Executable) member).toGenericString()
                                        + (member instanceof Method method && method.getDefaultValue() != null
                                                ? " has a default"
                                                : "")));
    }
}
