package kit.jvm.compile;

import java.io.IOException;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import kit.jdk.Jdk;
import kit.jvm.tools.ModulePaths;
import kit.jvm.tools.ToolOptions;
import org.jspecify.annotations.Nullable;

/** What to compile and how. The classpaths hold only entries that exist. */
public record CompileRequest(
        List<Path> sources,
        List<Path> classpath,
        List<Path> processorPath,
        List<Path> resources,
        Options options,
        Path destination,
        Path generatedSources,
        Path analysisFile,
        @Nullable Path javaHome)
        implements Serializable {
    /** The settings that reach javac as options. */
    public record Options(@Nullable Integer release, String encoding, ToolOptions given) implements Serializable {
        Charset charset() {
            return Charset.forName(encoding);
        }

        List<String> forJavac(Jdk jdk) {
            List<String> all = new ArrayList<>(List.of("-encoding", charset().name()));
            if (!given.has("-g")) {
                all.add("-g");
            }
            if (release != null) {
                all.addAll(jdk.releaseOptions(release));
            }
            all.addAll(given.forTool());
            return all;
        }
    }

    Optional<Path> moduleInfo() {
        return ModulePaths.moduleInfoAmong(sources);
    }

    ModulePaths modulePaths() throws IOException {
        return ModulePaths.forSources(sources, options.charset(), classpath, options.given());
    }
}
