package kit.runner.tooling.importer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import kit.api.internal.CodeFailure;
import kit.api.tree.Patterns;
import kit.api.tree.Root;
import kit.api.tree.TreeWalker;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Finds the main class that Shade or Spring Boot gives the archive which takes the jar's place. */
record MainClasses(Translation translation) {
    private static final String BOOT = "spring-boot-maven-plugin";

    Optional<String> find() {
        List<PluginSettings> replacing = translation.left().stream()
                .filter(settings -> settings.is(BOOT, "repackage")
                        ? settings.text("classifier").isEmpty()
                        : settings.is("maven-shade-plugin", "shade")
                                && Stream.of("shadedArtifactAttached", "finalName", "outputFile")
                                        .allMatch(name -> settings.text(name)
                                                .filter(value -> !value.equals("false"))
                                                .isEmpty()))
                .toList();
        return replacing.stream()
                .flatMap(settings -> descendants(settings.configuration()))
                .filter(element -> List.of("mainClass", "Main-Class").contains(element.getName())
                        && element.getValue() != null
                        && !element.getValue().isBlank()
                        && !element.getValue().contains("${"))
                .map(element -> element.getValue().strip())
                .findFirst()
                .or(() -> replacing.stream().anyMatch(settings -> settings.is(BOOT, "repackage"))
                        ? springBootApplication()
                        : Optional.empty());
    }

    private static Stream<Xpp3Dom> descendants(Xpp3Dom element) {
        return Stream.concat(
                Stream.of(element), Arrays.stream(element.getChildren()).flatMap(MainClasses::descendants));
    }

    /** Spring Boot's plugin looks for the class itself. */
    private Optional<String> springBootApplication() {
        List<String> found = new ArrayList<>();
        MavenModule module = translation.module;
        TreeWalker.walk(
                Root.of(module.dir().resolve(module.model().getBuild().getSourceDirectory()))
                        .narrowed(Patterns.ALL.including("**/*.java")),
                (file, path, stat) -> {
                    String text = CodeFailure.call(() -> Files.readString(file, ISO_8859_1));
                    if (text.contains("SpringBootApplication") && text.contains("void main")) {
                        found.add(path.replaceFirst("\\.java$", "").replace('/', '.'));
                    }
                });
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }
}
