package kit.runner.tooling.importer;

import static kit.runner.tooling.importer.JavaText.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Translates the settings of one execution of Maven's compiler into statements on a {@code JavaCompile}. */
record JavacOptions(ModuleScript script, PluginSettings settings, boolean tests) {
    /** The settings that affect only how Maven runs javac, or that apply to the other goal. */
    static final String HARMLESS = """
            fork verbose optimize useIncrementalCompilation meminitial maxmem staleMillis forceJavacCompilerUse
            forceLegacyJavacApi compilerVersion compilerReuseStrategy skipMultiThreadWarning showCompilationChanges
            generatedSourcesDirectory generatedTestSourcesDirectory outputTimestamp debugFileName skip skipMain
            useModulePath annotationProcessorPathsUseDepMgmt release source target""";

    /** Empty if a Java version is not one. */
    Optional<List<String>> statements() {
        List<String> given = arguments();
        Optional<String> release = level("Release");
        Optional<String> source = level("Source").or(() -> settings.defaultOf("source"));
        Optional<String> target =
                level("Target").or(() -> settings.defaultOf("target")).or(() -> source);
        if (Stream.of(release, source, target)
                .flatMap(Optional::stream)
                .anyMatch(level -> !level.matches("(1\\.)?\\d{1,3}"))) {
            return Optional.empty();
        }
        List<String> lines = new ArrayList<>();
        boolean current =
                target.filter(level -> supported(level) >= Runtime.version().feature())
                                .isPresent()
                        && given.stream()
                                .noneMatch(argument ->
                                        argument.matches("--add-(exports|reads).*|--patch-module.*|-XDignore.*"));
        if (release.isPresent() || current) {
            lines.add("t.release.set(" + supported(release.or(() -> target).orElseThrow()) + ")");
        } else if (target.isPresent()) {
            // Unlike --release, -source and -target allow newer JDK classes, which some projects rely on.
            lines.addAll(script.linesFor(
                    "compilerArgs",
                    List.of(
                            "-source",
                            "" + supported(source.orElse(target.get())),
                            "-target",
                            "" + supported(target.get()))));
        }
        settings.text("encoding", "project.build.sourceEncoding")
                .filter(name -> !name.matches("(?i)utf-?8"))
                .ifPresent(name -> lines.add("t.encoding.set(" + quote(name) + ")"));
        lines.addAll(script.linesFor("compilerArgs", given));
        return Optional.of(lines);
    }

    private Optional<String> level(String kind) {
        String name = kind.toLowerCase(Locale.ROOT);
        return (tests ? settings.text("test" + kind, "maven.compiler.test" + kind) : Optional.<String>empty())
                .or(() -> settings.text(name, "maven.compiler." + name));
    }

    private int supported(String text) {
        int level = Integer.parseInt(text.replaceFirst("^1\\.", ""));
        int oldest = Runtime.version().feature() >= 20 ? 8 : 7;
        if (level < oldest) {
            script.leaveOut(
                    Note.Consequence.NONE,
                    "compiling for Java " + level
                            + ", which Maven cannot do on this JDK either: the build compiles for 8");
            return 8;
        }
        return level;
    }

    private List<String> arguments() {
        List<String> arguments = new ArrayList<>(settings.list("compilerArgs"));
        (tests ? settings.text("testCompilerArgument") : Optional.<String>empty())
                .or(() -> settings.text("compilerArgument"))
                .ifPresent(text -> arguments.addAll(
                        text.startsWith("-Xplugin") ? List.of(text) : List.of(text.split("\\s+", -1))));
        settings.map("compilerArguments").forEach((name, value) -> {
            String option = name.startsWith("-") ? name : "-" + name;
            arguments.addAll(
                    value.isEmpty()
                            ? List.of(option)
                            : option.startsWith("-A") ? List.of(option + "=" + value) : List.of(option, value));
        });
        List<String> flags = new ArrayList<>();
        BiConsumer<Boolean, String> add = (wanted, flag) -> flags.addAll(wanted ? List.of(flag) : List.of());
        add.accept(settings.isTrue("enablePreview", "maven.compiler.enablePreview"), "--enable-preview");
        add.accept(settings.isTrue("failOnWarning", "maven.compiler.failOnWarning"), "-Werror");
        add.accept(settings.isTrue("parameters", "maven.compiler.parameters"), "-parameters");
        add.accept(settings.isTrue("showDeprecation"), "-deprecation");
        add.accept(settings.isFalse("showWarnings") && !settings.isTrue("showDeprecation"), "-nowarn");
        Optional<String> debug = settings.text("debuglevel");
        // Without -g, javac keeps the source's name and the line numbers.
        (settings.isFalse("debug") ? Optional.of("source,lines") : debug).ifPresent(level -> flags.add("-g:" + level));
        settings.text("implicit").ifPresent(policy -> flags.add("-implicit:" + policy));
        flags.stream().filter(flag -> !arguments.contains(flag)).forEach(arguments::add);
        if (!settings.list("annotationProcessors").isEmpty()) {
            arguments.addAll(List.of("-processor", String.join(",", settings.list("annotationProcessors"))));
        }
        // kit compiles in its own JVM, which has javac's packages open already.
        arguments.removeIf(argument -> argument.startsWith("-J") || argument.matches("\\$\\{[^}]*}"));
        return arguments.stream()
                .map(argument -> argument.replaceAll("\\s*\\R\\s*", " "))
                .toList();
    }
}
