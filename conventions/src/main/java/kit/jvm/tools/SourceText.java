package kit.jvm.tools;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads the few declarations that kit needs before the compiler runs. A mistake in them is the compiler's to report. */
final class SourceText {
    private static final Pattern COMMENT_OR_STRING =
            Pattern.compile("//[^\\r\\n]*+|/\\*(?s:.*?)\\*/|\"(?:[^\"\\\\\\r\\n]++|\\\\.)*+\"");
    private static final Pattern REQUIRES = Pattern.compile("\\brequires\\s+(?:(?:transitive|static)\\s+)*([^;]+);");
    private static final Pattern MODULE = Pattern.compile("\\bmodule\\s+([^;{]+)\\{");
    private static final Pattern PACKAGE = Pattern.compile("\\bpackage\\s+([^;]+);");

    private SourceText() {}

    static Set<String> requiredModules(Path moduleInfo, Charset charset) throws IOException {
        return names(REQUIRES, moduleInfo, charset).stream().collect(Collectors.toUnmodifiableSet());
    }

    /** Empty for the unnamed package. */
    static String packageOf(Path source, Charset charset) throws IOException {
        return names(PACKAGE, source, charset).stream().findFirst().orElse("");
    }

    static String moduleOf(Path moduleInfo, Charset charset) throws IOException {
        return names(MODULE, moduleInfo, charset).stream().findFirst().orElse("");
    }

    private static List<String> names(Pattern declaration, Path source, Charset charset) throws IOException {
        String code = COMMENT_OR_STRING
                .matcher(new String(Files.readAllBytes(source), charset))
                .replaceAll(" ");
        return declaration
                .matcher(code)
                .results()
                .map(match -> match.group(1).replaceAll("\\s", ""))
                .toList();
    }
}
