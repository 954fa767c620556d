package kit.jvm.tools;

import com.google.common.base.Splitter;
import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.api.BuildException;
import org.jspecify.annotations.Nullable;

/**
 * The options that a build gives javac or javadoc, and the files that they name. Argument files are expanded, and paths
 * are resolved against the project's directory, so that they mean the same inside kit's process as in a forked tool.
 */
@SuppressWarnings("serial") // The Path fields are safe: the serialization for workers supports paths.
public final class ToolOptions implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final Set<String> TAKE_PATHS = names("""
            -cp -classpath --class-path -sourcepath --source-path -p --module-path --upgrade-module-path
            --module-source-path -processorpath --processor-path --processor-module-path -bootclasspath
            --boot-class-path -extdirs --extension-directories -endorseddirs -docletpath -tagletpath --snippet-path
            -overview -stylesheetfile --main-stylesheet --add-stylesheet --add-script -helpfile --system
            --legal-notices --patch-module""");

    private static final Set<String> TAKE_OUTPUT = names("-d -h -s -Xstdout");

    /** Words that the options above take in place of a path. */
    private static final Set<String> KEYWORDS = names("none default");

    /** Their value must not be mistaken for an option. */
    private static final Set<String> TAKE_TEXT = names("""
            --release -source --source -target --target -encoding -Xmaxerrs -Xmaxwarns --add-exports --add-opens
            --add-reads --add-modules --limit-modules --module-version -processor -doctitle -windowtitle -header -footer
            -top -bottom -tag -link""");

    private static final Pattern PATHS_AFTER_PREFIX =
            Pattern.compile("(-Xbootclasspath(?:/[ap])?:|-Djava\\.(?:ext|endorsed)\\.dirs=)(.*)");

    /** The options of javac that are known to bring in no code or sources, and to judge each file on its own. */
    private static final Pattern SAFE_IN_PART = Pattern.compile("""
            -g(:.*)?|-nowarn|-deprecation|-parameters|-verbose|-Werror(:.*)?|-Xlint(:.*)?|--enable-preview|-A.+|-J.*\
            |--release|--?source|--?target|-encoding|-proc:(none|full)|-implicit:.*|-Xmax(errs|warns)|-Xdiags:.*\
            |--add-(exports|opens|reads|modules)|--limit-modules|--module-version|-Xpkginfo:.*|-Xprefer:.*\
            |-XD(stringConcat=.*|rawDiagnostics|ignore\\.symbol\\.file.*|compilePolicy=.*|addTypeAnnotationsToSymbol=.*)\
            |--should-stop|-XDshould-stop\\..*""");

    /** Error Prone and its checks only report, unless they are told to patch the sources. */
    private static final Pattern CHECKER = Pattern.compile("(?s)-Xplugin:ErrorProne(?!.*-XepPatch)(\\s.*)?");

    /** kit's own JVM has opened these packages already. */
    private static final Pattern OPENS_JAVAC = Pattern.compile(
            "-J--add-(exports|opens)=jdk\\.compiler/com\\.sun\\.tools\\.javac\\.(api|code|comp|file|jvm|main|model|parser|processing|tree|util)=ALL-UNNAMED");

    private final Path dir;
    private final List<String> arguments = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final List<Path> read = new ArrayList<>();

    private ToolOptions(Path dir) {
        this.dir = dir;
    }

    private static Set<String> names(String text) {
        return Set.of(text.split("\\s+", -1));
    }

    /** Throws a {@link BuildException} for an argument file that does not exist, and for an output that kit cannot track. */
    public static ToolOptions parse(List<String> given, Path projectDir) throws IOException {
        ToolOptions options = new ToolOptions(projectDir);
        Deque<String> rest = new ArrayDeque<>();
        String previous = "";
        for (String argument : given) {
            if (argument.startsWith("@") && !TAKE_TEXT.contains(previous)) {
                rest.addAll(ArgumentFile.read(Path.of(options.reading(argument.substring(1)))));
            } else {
                rest.add(argument);
            }
            previous = argument;
        }
        while (!rest.isEmpty()) {
            options.take(rest.poll(), rest);
        }
        return options;
    }

    private void take(String argument, Deque<String> rest) {
        int equals = argument.startsWith("--") ? argument.indexOf('=') : -1;
        String name = equals < 0 ? argument : argument.substring(0, equals);
        names.add(name);
        if (name.equals("-d") || name.equals("-Xstdout")) {
            throw new BuildException("the option " + name + " would send output where kit does not track it\n"
                    + (name.equals("-d") ? "Set the task's 'destination' instead." : "Remove it."));
        }
        boolean takesValue = TAKE_PATHS.contains(name) || TAKE_OUTPUT.contains(name) || TAKE_TEXT.contains(name);
        if (takesValue && equals >= 0) {
            arguments.add(name + "=" + resolved(name, argument.substring(equals + 1)));
        } else if (takesValue && !rest.isEmpty()) {
            arguments.addAll(List.of(name, resolved(name, rest.poll())));
        } else if (name.equals("-linkoffline") && rest.size() >= 2) {
            arguments.addAll(List.of(name, rest.poll()));
            arguments.add(rest.getFirst().contains("://") ? rest.poll() : reading(rest.poll()));
        } else if (!name.startsWith("-") && name.endsWith(".java")) {
            arguments.add(reading(name));
        } else {
            var prefixed = PATHS_AFTER_PREFIX.matcher(argument);
            arguments.add(prefixed.matches() ? prefixed.group(1) + readingAll(prefixed.group(2)) : argument);
        }
    }

    private String resolved(String option, String value) {
        if (TAKE_OUTPUT.contains(option)) {
            return dir.resolve(value).normalize().toString();
        }
        if (!TAKE_PATHS.contains(option) || KEYWORDS.contains(value)) {
            return value;
        }
        boolean afterModule = option.equals("--patch-module") || option.equals("--module-source-path");
        int start = afterModule ? value.indexOf('=') + 1 : 0;
        return value.substring(0, start) + readingAll(value.substring(start));
    }

    private String readingAll(String paths) {
        return Splitter.on(File.pathSeparatorChar)
                .omitEmptyStrings()
                .splitToStream(paths)
                .map(this::reading)
                .collect(Collectors.joining(File.pathSeparator));
    }

    /**
     * Records that the tool reads a path, and returns it as an absolute path. For a wildcard pattern, the directory
     * before the wildcard is recorded.
     */
    private String reading(String path) {
        int pattern = path.replace('{', '*').indexOf('*');
        int end = pattern < 0
                ? path.length()
                : path.replace(File.separatorChar, '/').lastIndexOf('/', pattern) + 1;
        Path file = dir.resolve(path.substring(0, end)).normalize();
        read.add(file);
        return pattern < 0 ? file.toString() : file + File.separator + path.substring(end);
    }

    /** What the tool is given, without the options for its JVM. */
    public List<String> forTool() {
        return arguments.stream().filter(option -> !option.startsWith("-J")).toList();
    }

    /** The {@code -J} options, which a launcher takes only on its command line. */
    public List<String> forJvm() {
        return arguments.stream().filter(option -> option.startsWith("-J")).toList();
    }

    /** The files and directories that the options make the tool read. They need not exist. */
    public List<Path> read() {
        return read;
    }

    /** The directory that {@code -h} or {@code -s} names; null without that option. */
    public @Nullable Path outputOf(String option) {
        int at = arguments.lastIndexOf(option);
        return at < 0 || at + 1 == arguments.size() ? null : Path.of(arguments.get(at + 1));
    }

    public boolean has(String... prefixes) {
        return names.stream().anyMatch(name -> Stream.of(prefixes).anyMatch(name::startsWith));
    }

    /** Whether they name processors or plug-ins of their own, which may read anything on the classpath. */
    public boolean bringInCode() {
        return has("-processor", "--processor", "-Xplugin");
    }

    /** Whether the option starts a plug-in that is known to change nothing of what javac writes. */
    public static boolean isChecker(String option) {
        return CHECKER.matcher(option).matches();
    }

    public boolean startChecker() {
        return names.stream().anyMatch(ToolOptions::isChecker);
    }

    /** Whether they bring in no code but such a plug-in. */
    public boolean onlyStartChecker() {
        return startChecker()
                && !has("-processor", "--processor")
                && names.stream().filter(name -> name.startsWith("-Xplugin")).allMatch(ToolOptions::isChecker);
    }

    /** Whether a {@code -J} option asks for something that kit's own JVM does not have. */
    public boolean needOwnJvm() {
        return !forJvm().stream().allMatch(OPENS_JAVAC.asMatchPredicate());
    }

    /** Whether they let a named module read the classpath. */
    boolean readClasspath() {
        return has("--add-reads") && arguments.stream().anyMatch(argument -> argument.contains("ALL-UNNAMED"));
    }

    /** The first option with which compiling some of the files may differ from compiling all. Unknown options count. */
    public Optional<String> unsafeInPart() {
        return names.stream()
                .filter(name -> !SAFE_IN_PART.matcher(name).matches() && !isChecker(name))
                .findFirst();
    }
}
