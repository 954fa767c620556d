package kit.tests.rules;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import kit.compiler.ApiClassLoader;
import kit.runner.cli.Commands;
import kit.stability.Incubating;
import picocli.CommandLine;

/** An API as sorted lines: one for each type, supertype, member and command-line flag. */
record ApiListing(Set<String> lines) {
    static final String INCUBATING = " (incubating)";

    /** Builds import these with wildcards, so a new type there could make a name in a released build ambiguous. */
    private static final Pattern TYPE_IN_CLOSED_PACKAGE = Pattern.compile("kit\\.(api|tasks|jvm)\\.\\w+");

    static ApiListing ofKit() {
        List<String> packages = Stream.concat(ApiClassLoader.PUBLIC.stream(), Stream.of("kit.testkit"))
                .toList();
        return of(
                new ClassFileImporter()
                        .importPackages(packages).stream()
                                .filter(type -> packages.contains(type.getPackageName()))
                                .<Class<?>>map(JavaClass::reflect)
                                .toList(),
                Commands.tree());
    }

    static ApiListing of(Collection<Class<?>> types, CommandLine commands) {
        Set<String> lines = new TreeSet<>();
        types.stream().filter(ApiListing::isReachable).forEach(type -> describe(type, lines));
        commands.getSubcommands().forEach((name, command) -> {
            for (CommandLine.Model.OptionSpec option : command.getCommandSpec().options()) {
                boolean marked = option.userObject() instanceof AnnotatedElement field && isMarked(field);
                boolean incubating = marked || isIncubating(command.getCommand().getClass());
                assertThat(String.join(" ", option.description()).contains("Incubating."))
                        .as("whether the help of %s says \"Incubating.\"", option.longestName())
                        .isEqualTo(marked);
                Stream.of(option.names())
                        .forEach(flag -> lines.add("$ kit " + name + " " + flag + (incubating ? INCUBATING : "")));
            }
        });
        return new ApiListing(lines);
    }

    /** The lines that a release promised, and that are gone, changed or incubating here. A method may lose {@code final}. */
    List<String> broken(ApiListing release) {
        return release.lines.stream()
                .filter(line -> !line.endsWith(INCUBATING) && !lines.contains(line))
                .filter(line -> !(line.contains("(") && lines.contains(line.replaceFirst(" final ", " "))))
                .toList();
    }

    /** The top-level types that were added to a package that takes no more. */
    List<String> addedToClosedPackages(ApiListing release) {
        List<String> released = release.types().toList();
        return types().filter(TYPE_IN_CLOSED_PACKAGE.asMatchPredicate())
                .filter(type -> !released.contains(type))
                .toList();
    }

    /** The promised members whose signatures have an incubating type, which could then never change. */
    List<String> promisedOnIncubatingTypes() {
        List<Pattern> incubating = types().filter(type -> lines.stream()
                        .filter(line -> line.startsWith(type + ":"))
                        .allMatch(line -> line.endsWith(INCUBATING)))
                .map(type -> Pattern.compile(":.*\\b" + Pattern.quote(shortened(type)) + "\\b"))
                .toList();
        return lines.stream()
                .filter(line -> !line.endsWith(INCUBATING))
                .filter(line ->
                        incubating.stream().anyMatch(type -> type.matcher(line).find()))
                .toList();
    }

    private Stream<String> types() {
        return lines.stream()
                .filter(line -> !line.startsWith("$"))
                .map(line -> line.substring(0, line.indexOf(':')))
                .distinct();
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static boolean isReachable(Class<?> type) {
        return type == null || (isVisible(type.getModifiers()) && isReachable(type.getEnclosingClass()));
    }

    private static boolean isMarked(AnnotatedElement element) {
        return element.isAnnotationPresent(Incubating.class);
    }

    private static boolean isIncubating(Class<?> type) {
        return type != null && (isMarked(type) || isIncubating(type.getEnclosingClass()));
    }

    private static String shortened(String text) {
        return text.replaceAll("\\b(java|kit)(\\.[a-z]+)+\\.(?=[A-Z])", "");
    }

    private static void describe(Class<?> type, Set<String> lines) {
        BiConsumer<AnnotatedElement, String> add = (element, text) -> lines.add(type.getName() + ": "
                + shortened(text.replace(type.getName() + ".", ""))
                + (isIncubating(type) || isMarked(element) ? INCUBATING : ""));
        // Newer JDKs put "sealed" in the string.
        add.accept(type, type.toGenericString().replaceAll("(non-)?sealed ", ""));
        Class<?> below = type;
        while (below.getSuperclass() != null && !isVisible(below.getSuperclass().getModifiers())) {
            below = below.getSuperclass();
        }
        Stream.concat(Stream.ofNullable(below.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .filter(parent -> parent != Object.class)
                .forEach(parent -> add.accept(type, "is a " + parent.getTypeName()));
        Stream.<Member[]>of(type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
                .flatMap(Stream::of)
                .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
                .forEach(member -> add.accept((AnnotatedElement) member, signatureOf(member)));
    }

    private static String signatureOf(Member member) {
        if (member instanceof Field field) {
            return field.toGenericString();
        }
        return ((Executable) member).toGenericString()
                + (member instanceof Method method && method.getDefaultValue() != null ? " has a default" : "");
    }
}
