package kit.jvm.packaging;

import com.google.common.base.CharMatcher;
import com.google.common.net.UrlEscapers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * The text of an application's start scripts. {@code main} is a class or a {@code --module} option, and the two paths hold
 * names in the {@code lib} directory.
 */
public record StartScriptText(
        String name, String main, List<String> jvmArgs, List<String> modulePath, List<String> classpath) {
    /** cmd limits a line to 8,191 characters, which the options and the arguments need some of. */
    private static final int LONGEST_PATH_FOR_CMD = 6000;

    /** How many characters a long installation path may add to each jar's name. */
    private static final int LONG_DIRECTORY = 160;

    /**
     * How many characters a typical installation path adds, such as {@code C:\Program
     * Files\Company\application-1.0.0\bin\..\lib}.
     */
    private static final int USUAL_DIRECTORY = 70;

    /** The options reach {@code eval} only as references to variables, so the shell expands nothing in them. */
    private static final String SH = """
            #!/bin/sh
            # Starts the application. Options for the JVM go in JAVA_OPTS or %1$s.
            app_self=$0
            while [ -h "$app_self" ]; do
              app_target=$(readlink "$app_self")
              case $app_target in
                /*) app_self=$app_target ;;
                *) app_self=$(dirname "$app_self")/$app_target ;;
              esac
            done
            app_lib=$(CDPATH= cd -P "$(dirname "$app_self")/../%5$s" && pwd) || exit
            app_java=%6$s
            if ! command -v "$app_java" >/dev/null 2>&1; then
              echo "There is no $app_java. Install Java, or set JAVA_HOME to its directory." >&2
              exit 127
            fi

            # Splits $1 at white space. A pair of quotes keeps its content together; nothing else is special.
            app_options= app_count=0
            add_options() {
              app_rest="$1 " app_word=
              while [ -n "$app_rest" ]; do
                app_plain=${app_rest%%%%[[:space:]\\"\\']*}
                app_word=$app_word$app_plain
                app_rest=${app_rest#"$app_plain"}
                app_mark=${app_rest%%"${app_rest#?}"}
                app_rest=${app_rest#?}
                case $app_mark$app_rest in
                  \\"*\\"* | \\'*\\'*)
                    app_word=$app_word${app_rest%%%%"$app_mark"*}
                    app_rest=${app_rest#*"$app_mark"} ;;
                  \\"* | \\'*) app_word=$app_word$app_mark ;;
                  *)
                    if [ -n "$app_word" ]; then
                      app_count=$((app_count + 1))
                      eval "app_option$app_count=\\$app_word"
                      app_options="$app_options \\"\\$app_option$app_count\\""
                    fi
                    app_word= ;;
                esac
              done
            }
            add_options "${JAVA_OPTS-}"
            add_options "${%1$s-}"

            set -- %3$s %4$s "$@"
            eval "set -- $app_options \\"\\$@\\""
            exec "$app_java" %2$s "$@"
            """;

    private static final String CMD = """
            @echo off
            rem Starts the application. Options for the JVM go in JAVA_OPTS or %1$s.
            setlocal
            set "APP_LIB=%%~dp0..\\%3$s"
            %4$s
            %2$s"%%APP_JAVA%%" %5$s %%JAVA_OPTS%% %%%1$s%% %6$s %%*
            exit /b %%ERRORLEVEL%%
            """;

    /** cmd reads each line in the console's code page, and the script is UTF-8. */
    private static final String CMD_IN_UTF_8 = """
            for /f "tokens=2 delims=:." %%%%p in ('chcp') do set "APP_CODE_PAGE=%%%%p"
            chcp 65001 >nul
            %s
            chcp %%APP_CODE_PAGE%% >nul
            """;

    private static final String CMD_FINDS_JAVA = """
            set "APP_JAVA=java.exe"
            if defined JAVA_HOME set "APP_JAVA=%JAVA_HOME%\\bin\\java.exe\"""";

    /** With {@code ownRuntime}, the script lies beside {@code java}, and the jars are in {@code app}. */
    public String sh(boolean ownRuntime) {
        UnaryOperator<String> inLib = entry -> "\"$app_lib\"/" + forSh(entry);
        String paths = pathOptions(join(modulePath, ":", inLib), join(classpath, ":", inLib));
        return SH.formatted(
                variable(),
                join(jvmArgs, " ", StartScriptText::forSh),
                paths,
                forSh(main),
                ownRuntime ? "app" : "lib",
                ownRuntime ? "$app_lib/../bin/java" : "${JAVA_HOME:+$JAVA_HOME/bin/}java");
    }

    public String cmd(boolean ownRuntime) {
        String classes = classpathJar()
                .map(jar -> "\"%~dp0" + jar.replace("%", "%%") + '"')
                .orElse(pathForCmd(classpath));
        // Text outside ASCII is read into variables first.
        List<String> settings = new ArrayList<>();
        UnaryOperator<String> readable = text -> {
            if (CharMatcher.ascii().matchesAllOf(text)) {
                return text;
            }
            settings.add("set APP_TEXT_" + settings.size() + "=" + text);
            return "%APP_TEXT_" + (settings.size() - 1) + "%";
        };
        String options = join(jvmArgs, " ", option -> readable.apply(forCmd(option)));
        String start = readable.apply(pathOptions(pathForCmd(modulePathForCmd()), classes) + " " + main);
        return CMD.formatted(
                        variable(),
                        settings.isEmpty() ? "" : CMD_IN_UTF_8.formatted(String.join("\n", settings)),
                        ownRuntime ? "app" : "lib",
                        ownRuntime ? "set \"APP_JAVA=%~dp0java.exe\"" : CMD_FINDS_JAVA,
                        options,
                        start)
                .replace("\n", "\r\n");
    }

    /** The whole directory can stand for the module path only if all of its jars belong there. */
    private List<String> modulePathForCmd() {
        return isLong(modulePath) && classpath.isEmpty() ? List.of(".") : modulePath;
    }

    /** Present if the module path, which no manifest can hold, may be too long for cmd in a usual directory. */
    public Optional<String> warningForCmd() {
        if (length(modulePathForCmd(), USUAL_DIRECTORY) <= LONGEST_PATH_FOR_CMD) {
            return Optional.empty();
        }
        return Optional.of(name + ".bat may not start on Windows: its " + modulePath.size()
                + " modules can make the command longer than cmd allows.\nThey are named one by one because these are not modules: "
                + String.join(", ", classpath) + ". Without mainModule there is no limit.");
    }

    /** The name of the jar beside the script whose manifest is to hold the classpath, if that is too long for cmd or not ASCII. */
    public Optional<String> classpathJar() {
        return isLong(classpath) || !CharMatcher.ascii().matchesAllOf(String.join("", classpath))
                ? Optional.of(name + "-classpath.jar")
                : Optional.empty();
    }

    /** That manifest's {@code Class-Path}. Unlike a wildcard, it keeps the order. */
    public String classpathLinks(boolean ownRuntime) {
        String lib = ownRuntime ? "../app/" : "../lib/";
        return join(
                classpath,
                " ",
                entry -> lib
                        + (entry.equals(".")
                                ? ""
                                : UrlEscapers.urlPathSegmentEscaper().escape(entry)));
    }

    private static boolean isLong(List<String> path) {
        return length(path, LONG_DIRECTORY) > LONGEST_PATH_FOR_CMD;
    }

    private static int length(List<String> path, int directory) {
        return path.stream().mapToInt(entry -> entry.length() + directory).sum();
    }

    private static String pathForCmd(List<String> entries) {
        return '"' + join(entries, ";", entry -> "%APP_LIB%\\" + entry.replace("%", "%%")) + '"';
    }

    private String pathOptions(String modules, String classes) {
        List<String> options = new ArrayList<>();
        if (!modulePath.isEmpty()) {
            options.add("--module-path " + modules);
        }
        if (!classpath.isEmpty()) {
            options.add("-cp " + classes);
        }
        return String.join(" ", options);
    }

    private String variable() {
        return name.toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", "_").replaceFirst("^(?=\\d)", "_") + "_OPTS";
    }

    private static String join(List<String> words, String separator, UnaryOperator<String> form) {
        return words.stream().map(form).collect(Collectors.joining(separator));
    }

    private static String forSh(String word) {
        return word.matches("[\\w.,:=/+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    /** Windows reads backslashes before a quote as escapes, so those are doubled. */
    private static String forCmd(String word) {
        return '"'
                + word.replace("%", "%%").replaceAll("(\\\\+)(?=\"|$)", "$1$1").replace("\"", "\"\"")
                + '"';
    }
}
