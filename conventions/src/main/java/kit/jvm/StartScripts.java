package kit.jvm;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import kit.api.BuildException;
import kit.api.FileCollection;
import kit.api.Input;
import kit.api.InputFiles;
import kit.api.ListProperty;
import kit.api.OutputDirectory;
import kit.api.PathProperty;
import kit.api.Property;
import kit.api.Task;
import kit.api.TaskAction;

/** Writes the scripts, for sh and for cmd, that start an installed application from its {@code bin} directory. */
final class StartScripts extends Task {
    /** cmd allows 8,191 characters to a line, and each jar's name comes after the whole installation's path. */
    private static final int MOST_JARS_FOR_CMD = 50;

    private static final String SH = """
            #!/bin/sh
            # Starts the application. Options for the JVM go in JAVA_OPTS or %1$s.
            self=$0
            while [ -h "$self" ]; do
              target=$(readlink "$self")
              case $target in
                /*) self=$target ;;
                *) self=$(dirname "$self")/$target ;;
              esac
            done
            lib=$(CDPATH= cd -P "$(dirname "$self")/../lib" && pwd) || exit
            java=${JAVA_HOME:+$JAVA_HOME/bin/}java
            if ! command -v "$java" >/dev/null 2>&1; then
              echo "There is no $java. Install Java, or set JAVA_HOME to its directory." >&2
              exit 127
            fi
            set -f
            exec "$java" %2$s $JAVA_OPTS $%1$s %3$s %4$s %5$s "$@"
            """;

    private static final String CMD = """
            @echo off
            rem Starts the application. Options for the JVM go in JAVA_OPTS or %1$s.
            setlocal
            set "APP_LIB=%%~dp0..\\lib"
            set "APP_JAVA=java.exe"
            if defined JAVA_HOME set "APP_JAVA=%%JAVA_HOME%%\\bin\\java.exe"
            "%%APP_JAVA%%" %2$s %%JAVA_OPTS%% %%%1$s%% %3$s "%4$s" %5$s %%*
            exit /b %%ERRORLEVEL%%
            """;

    @Input
    final Property<String> applicationName = Property.empty();

    @Input
    final Property<String> mainClass = Property.empty();

    @Input(optional = true)
    final Property<String> mainModule = Property.empty();

    @Input
    final ListProperty<String> jvmArgs = ListProperty.empty();

    @InputFiles
    final FileCollection classpath = FileCollection.empty();

    @OutputDirectory
    final PathProperty dir = PathProperty.empty().defaultTo(project().buildDir().resolve("scripts"));

    @TaskAction
    void write() throws IOException {
        MainClass.existing(mainClass, classpath.files());
        String name = applicationName.map(StartScripts::fileName).get();
        String variable =
                name.toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", "_").replaceFirst("^(?=\\d)", "_") + "_OPTS";
        List<String> entries =
                new ArrayList<>(new LibraryNames(classpath).byFile().values());
        boolean hasLooseFiles = classpath.files().stream().anyMatch(Files::isDirectory);
        if (hasLooseFiles && !mainModule.isPresent()) {
            entries.add(".");
        }
        String pathOption = mainModule.isPresent() ? "--module-path" : "-cp";
        String main = mainModule
                .map(module -> "--module=" + module + "/" + mainClass.get())
                .getOrElse(mainClass.get());
        Files.writeString(
                dir.get().resolve(name),
                SH.formatted(
                        variable,
                        join(jvmArgs.get(), " ", StartScripts::forSh),
                        pathOption,
                        join(entries, ":", entry -> "\"$lib\"/" + forSh(entry)),
                        forSh(main)));
        String forCmd = entries.size() <= MOST_JARS_FOR_CMD
                ? join(entries, ";", entry -> "%APP_LIB%\\" + entry.replace("%", "%%"))
                : mainModule.isPresent() ? "%APP_LIB%" : "%APP_LIB%\\" + entries.get(0) + ";%APP_LIB%\\*;%APP_LIB%";
        Files.writeString(
                dir.get().resolve(name + ".bat"),
                CMD.formatted(variable, join(jvmArgs.get(), " ", StartScripts::forCmd), pathOption, forCmd, main)
                        .replace("\n", "\r\n"));
    }

    private static String join(List<String> words, String separator, UnaryOperator<String> form) {
        return words.stream().map(form).collect(Collectors.joining(separator));
    }

    private static String forSh(String word) {
        return word.matches("[\\w.,:=/+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    private static String forCmd(String word) {
        return '"' + word.replace("%", "%%").replace("\"", "\"\"") + '"';
    }

    private static String fileName(String name) {
        if (name.isBlank() || name.matches("(?s).*[/\\\\].*")) {
            throw new BuildException("'" + name + "' cannot be an application's name\nIt becomes the name of a file.");
        }
        return name;
    }
}
