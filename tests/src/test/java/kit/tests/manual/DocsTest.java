package kit.tests.manual;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import kit.api.Convention;
import kit.tests.harness.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual's Java compiles, and its links lead somewhere. */
class DocsTest {
    private static final Pattern SNIPPET = Pattern.compile("(?s)```java\n(.*?)```");
    private static final Pattern TYPE =
            Pattern.compile("(?m)^(?:public |final |abstract )*(?:class|record|enum|interface) (\\w+)");
    private static final Pattern IMPORT = Pattern.compile("(?m)^(import|package) .*;$");
    private static final String IMPORTS =
            "import java.io.*; import java.nio.file.*; import java.time.*; import java.util.*; import kit.api.*; import kit.jvm.*; import kit.tasks.*; import kit.quality.*; import kit.maven.*; import kit.ship.*; import kit.generate.*;";

    @TempDir
    Path dir;

    static Stream<String> pages() {
        return Stream.concat(
                Stream.of("README.md"),
                Stream.of(Sandbox.CHECKOUT.resolve("docs").toFile().list())
                        .filter(name -> name.endsWith(".md"))
                        .sorted()
                        .map(name -> "docs/" + name));
    }

    /** A snippet is a whole file, or else the body of {@code configure}. A page's snippets see each other's classes. */
    @ParameterizedTest
    @MethodSource("pages")
    void everyJavaSnippetCompiles(String page) throws IOException {
        List<String> files = new ArrayList<>();
        for (MatchResult snippet : SNIPPET.matcher(Files.readString(Sandbox.CHECKOUT.resolve(page)))
                .results()
                .toList()) {
            String text = snippet.group(1);
            Matcher type = TYPE.matcher(text);
            String unique = "Snippet" + files.size();
            boolean whole = type.find();
            String name = whole && !type.group(1).equals("Build") ? type.group(1) : unique;
            String head = IMPORT.matcher(text).results().map(MatchResult::group).collect(Collectors.joining(" "));
            String rest = IMPORT.matcher(text).replaceAll("");
            String source = whole
                    ? (head.contains("import kit.") ? head : head + IMPORTS)
                            + rest.replaceAll("\\bclass Build\\b", "class " + unique)
                    : head + IMPORTS + "class " + unique + " { void configure(Project project) throws Exception { "
                            + (rest.contains("var tasks") ? "" : "TaskContainer tasks = project.tasks();") + rest
                            + "}}";
            files.add(Files.writeString(dir.resolve(name + ".java"), source).toString());
        }
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        List<String> options = List.of(
                "-proc:none", "-encoding", "UTF-8", "-cp", System.getProperty("java.class.path"), "-d", dir.toString());
        if (!files.isEmpty()) {
            int code = ToolProvider.getSystemJavaCompiler()
                    .run(
                            null,
                            errors,
                            errors,
                            Stream.concat(options.stream(), files.stream()).toArray(String[]::new));
            assertThat(code).as(errors.toString(UTF_8)).isZero();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsToAFileAndAHeading(String page) throws IOException {
        Path file = Sandbox.CHECKOUT.resolve(page);
        for (MatchResult link : Pattern.compile("]\\((?!https?:)([^)#\\s]*)(?:#([^)]*))?\\)")
                .matcher(Files.readString(file))
                .results()
                .toList()) {
            Path target = link.group(1).isEmpty() ? file : file.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (link.group(2) != null) {
                assertThat(Files.readAllLines(target).stream()
                                .filter(line -> line.startsWith("#"))
                                .map(line -> line.replaceAll("[^\\w -]", "")
                                        .strip()
                                        .toLowerCase(Locale.ROOT)
                                        .replace(' ', '-')))
                        .as(link.group())
                        .contains(link.group(2));
            }
        }
    }

    @Test
    void everyBuiltInConventionHasAFewLinesAndAnExample() throws IOException {
        String page = Files.readString(Sandbox.CHECKOUT.resolve("docs/built-in.md"));
        assertThat(new ClassFileImporter()
                                .importPackages(
                                        "kit.jvm", "kit.tasks", "kit.quality", "kit.ship", "kit.generate", "kit.maven")
                                .stream()
                                .filter(type -> type.isAssignableTo(Convention.class)))
                .isNotEmpty()
                .allSatisfy(type -> assertThat(page)
                        .containsPattern("## %s\n[^#]*`%s`(?s:.)*?apply\\(%1$s\\.class"
                                .formatted(type.getSimpleName(), type.getPackageName())));
    }
}
