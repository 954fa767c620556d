package kit.jvm.launch;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import kit.jvm.agent.Program;

/** Tells what a test JVM's options make it do before its main method runs. */
public final class JvmOptions {
    /** Options that neither load the project's classes, nor touch a file or a port, as the JVM starts. */
    private static final Pattern INERT = Pattern.compile("(?s)-(e|d)s?a(:.*)?|-(en|dis)able\\w*assertions.*|-server"
            + "|-X(mx|ms|mn|ss)\\w+|-XX:[+-](Use\\w+|Tiered\\w+|EnableDynamicAgentLoading|\\w*OutOfMemoryError|OmitStackTraceInFastThrow)"
            + "|-XX:\\w+=[0-9.]+[kKmMgG]?|--(add-opens|add-exports|add-modules|enable-native-access)(=.*)?|--enable-preview"
            + "|[\\w.]+/[\\w.]+=[\\w.,-]+|-D(?!java\\.(system|security|nio|class|protocol|util\\.logging)|com\\.sun\\.management|jdk\\.module).*"
            + "|-javaagent:.*[/\\\\](mockito-core|byte-buddy-agent)-[^/\\\\=]*\\.jar");

    private static final Pattern NAMES_FILES =
            Pattern.compile("(?s)(?:-javaagent:|-agentpath:|-Xbootclasspath/a:|@)([^=]+).*");

    private JvmOptions() {}

    /** Whether the JVM can start before the project is compiled, and wait without any effect. */
    static boolean areInert(JvmSpec spec) {
        return Program.JVM_OPTION_VARIABLES.stream()
                        .flatMap(name -> Splitter.on(CharMatcher.whitespace())
                                .omitEmptyStrings()
                                .splitToStream(spec.environment().getOrDefault(name, "")))
                        .allMatch(INERT.asMatchPredicate())
                && spec.options().stream().allMatch(INERT.asMatchPredicate());
    }

    /** The agents, argument files and boot classes that the JVM reads before kit's agent could see it. */
    public static List<Path> filesOf(JvmSpec spec) {
        return spec.options().stream()
                .map(NAMES_FILES::matcher)
                .filter(Matcher::matches)
                .flatMap(option ->
                        Splitter.on(File.pathSeparator).omitEmptyStrings().splitToStream(option.group(1)))
                .map(path -> spec.workingDir().resolve(path).normalize())
                .toList();
    }
}
