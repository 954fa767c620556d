package kit.quality;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Stream;
import kit.api.BuildException;
import kit.api.Convention;
import kit.api.DependencyScope;
import kit.api.ListProperty;
import kit.api.MapProperty;
import kit.api.Project;
import kit.api.Property;
import kit.api.SetProperty;
import kit.jdk.Jdk;
import kit.jvm.JavaLibrary;

/**
 * Compiles with Error Prone and NullAway. Compiling stays incremental. NullAway checks the code that is {@code @NullMarked}.
 *
 * <pre>{@code
 * project.apply(ErrorProne.class).checks.put("MissingOverride", ErrorProne.Severity.ERROR);
 * }</pre>
 *
 * @since 0.2.0
 */
public class ErrorProne extends Convention {
    private static final int OLDEST_JDK = 11;

    /** What a check's finding does. */
    public enum Severity {
        /** The check does not run. */
        OFF,
        /** It is a warning. */
        WARN,
        /** It fails the compile. */
        ERROR
    }

    /** Error Prone's version. By default it is 2.42.0, or one that runs on the project's JDK if that is not 17 to 25. */
    public final Property<String> version = Property.empty();

    /** NullAway's version. By default it is 0.14.4, or an earlier one for a JDK before 17. */
    public final Property<String> nullAwayVersion = Property.empty();

    /** The severities that differ from Error Prone's own, by the checks' names. NullAway's is ERROR, and OFF for tests. */
    public final MapProperty<String, Severity> checks = MapProperty.empty();

    /** Packages in which NullAway takes all code as {@code @NullMarked}; none by default. */
    public final ListProperty<String> nullMarkedPackages = ListProperty.empty();

    /** More of Error Prone's flags, such as {@code -XepOpt:NullAway:JSpecifyMode=true}; none by default. They cannot hold spaces. */
    public final ListProperty<String> args = ListProperty.empty();

    /** The names of the source sets that are compiled without the checks; none by default. */
    public final SetProperty<String> skippedSourceSets = SetProperty.empty();

    /** Error Prone and NullAway. Add the libraries or projects that hold checks of your own. */
    public final DependencyScope tool;

    /** Called by {@link Project#apply}. */
    public ErrorProne(Project project) {
        super(project);
        Property<Integer> jdk = Property.withDefault(Runtime.version().feature());
        version.defaultTo(jdk.map(feature -> feature < 17 ? "2.31.0" : feature <= 25 ? "2.42.0" : "2.53.0"));
        nullAwayVersion.defaultTo(jdk.map(feature -> feature < 17 ? "0.12.7" : "0.14.4"));
        tool = project.dependencyScope("errorProne")
                .declarationsOnly()
                .addAll(version.zip(
                        nullAwayVersion,
                        (own, nullAway) -> List.of(
                                "com.google.errorprone:error_prone_core:" + own,
                                "com.uber.nullaway:nullaway:" + nullAway)));
        project.whenApplied(JavaLibrary.class, library -> {
            jdk.defaultTo(library.javaHome.map(home -> new Jdk(home).feature()));
            project.afterEvaluate(unused -> library.sourceSets().stream()
                    .filter(set -> !skippedSourceSets.get().contains(set.name()))
                    .forEach(set -> {
                        set.annotationProcessor.extend(tool);
                        boolean isTest = set.name().toLowerCase(Locale.ROOT).contains("test");
                        set.compileJava.configure(
                                task -> task.compilerArgs.addAll(jdk.map(feature -> options(feature, isTest))));
                    }));
        });
    }

    private List<String> options(int jdk, boolean isTest) {
        if (jdk < OLDEST_JDK) {
            throw new BuildException("Error Prone does not run on JDK " + jdk
                    + "\nCompile with a later JDK and set 'release', and give the tests that JDK in their 'javaHome'.");
        }
        Map<String, Severity> severities = new TreeMap<>(Map.of("NullAway", Severity.ERROR));
        severities.putAll(checks.get());
        if (isTest) {
            severities.put("NullAway", Severity.OFF);
        }
        StringJoiner plugin = new StringJoiner(" ").add("-Xplugin:ErrorProne");
        plugin.add("-XepDisableWarningsInGeneratedCode").add("-XepExcludedPaths:%BUILD_DIR%/(generated|maven)/.*");
        severities.forEach((check, severity) -> plugin.add("-Xep:" + check + ":" + severity));
        plugin.add(
                nullMarkedPackages.get().isEmpty()
                        ? "-XepOpt:NullAway:OnlyNullMarked=true"
                        : "-XepOpt:NullAway:AnnotatedPackages=" + String.join(",", nullMarkedPackages.get()));
        args.get().forEach(plugin::add);
        List<String> all = new ArrayList<>(List.of(
                "-XDcompilePolicy=simple",
                "--should-stop=ifError=FLOW",
                "-XDaddTypeAnnotationsToSymbol=true",
                plugin.toString()));
        if (jdk == 16) {
            Stream.of("api", "code", "comp", "file", "main", "model", "parser", "processing", "tree", "util")
                    .forEach(
                            name -> all.add("-J--add-opens=jdk.compiler/com.sun.tools.javac." + name + "=ALL-UNNAMED"));
        }
        return all;
    }
}
