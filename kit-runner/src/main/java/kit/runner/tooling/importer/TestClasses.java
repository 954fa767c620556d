package kit.runner.tooling.importer;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.javaparser.JavaParser;
import com.github.javaparser.ParserConfiguration;
import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.body.ClassOrInterfaceDeclaration;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import kit.api.internal.CodeFailure;
import kit.api.tree.Patterns;
import kit.api.tree.Root;
import kit.api.tree.TreeWalker;

/** Finds the classes that JUnit would take for tests, from their sources. */
final class TestClasses {
    private static final Pattern TEST_ANNOTATION = Pattern.compile("\\w*Test|TestFactory|TestTemplate|Theory|Property");

    private final Map<String, ClassOrInterfaceDeclaration> classes = new TreeMap<>();

    TestClasses(Path dir) {
        JavaParser parser = new JavaParser(new ParserConfiguration()
                .setLanguageLevel(ParserConfiguration.LanguageLevel.RAW)
                .setAttributeComments(false)
                .setStoreTokens(false));
        TreeWalker.walk(Root.of(dir).narrowed(Patterns.ALL.including("**/*.java")), (file, path, stat) -> {
            byte[] bytes = CodeFailure.call(() -> Files.readAllBytes(file));
            parser.parse(new String(bytes, UTF_8)).getResult().ifPresent(this::add);
        });
    }

    private void add(CompilationUnit unit) {
        String prefix = unit.getPackageDeclaration()
                .map(declared -> declared.getNameAsString() + ".")
                .orElse("");
        unit.getTypes().stream()
                .filter(type -> type.isClassOrInterfaceDeclaration())
                .forEach(type -> add(prefix, type.asClassOrInterfaceDeclaration()));
    }

    /** An inner class, and any class within one that has a runner, runs as part of the outer one. */
    private void add(String prefix, ClassOrInterfaceDeclaration type) {
        classes.put(prefix + type.getNameAsString(), type);
        if (!type.isAnnotationPresent("RunWith")) {
            type.getMembers().stream()
                    .filter(member -> member.isClassOrInterfaceDeclaration())
                    .map(member -> member.asClassOrInterfaceDeclaration())
                    .filter(member -> member.isStatic() && !member.isPrivate())
                    .forEach(member -> add(prefix + type.getNameAsString() + "$", member));
        }
    }

    /** The binary names of all classes, with or without tests. */
    Set<String> names() {
        return classes.keySet();
    }

    /** The binary names of the test classes. */
    List<String> all() {
        return classes.entrySet().stream()
                .filter(entry -> !entry.getValue().isAbstract()
                        && !entry.getValue().isInterface()
                        && hasTests(entry.getValue(), new HashSet<>()))
                .map(Map.Entry::getKey)
                .toList();
    }

    private boolean hasTests(ClassOrInterfaceDeclaration type, Set<String> seen) {
        return type.isAnnotationPresent("RunWith")
                || type.isAnnotationPresent("Suite")
                || type.getMembers().stream()
                        .flatMap(member -> member.getAnnotations().stream())
                        .map(annotation -> annotation.getName().getIdentifier())
                        .anyMatch(name -> name.equals("Nested")
                                || TEST_ANNOTATION.matcher(name).matches())
                || Stream.concat(type.getExtendedTypes().stream(), type.getImplementedTypes().stream())
                        .map(parent -> parent.getNameAsString())
                        .filter(seen::add)
                        .anyMatch(parent -> parent.equals("TestCase")
                                || classes.values().stream()
                                        .anyMatch(other ->
                                                other.getNameAsString().equals(parent) && hasTests(other, seen)));
    }
}
