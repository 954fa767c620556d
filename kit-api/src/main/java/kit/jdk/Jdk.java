package kit.jdk;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import kit.api.BuildException;
import kit.api.Provider;
import kit.api.platform.Platform;
import kit.jdk.release.ReleaseFile;
import kit.stability.Incubating;

/**
 * A JDK or a Java runtime on this machine. Its files are read on each call, and a failure to read them is an
 * {@link UncheckedIOException}.
 *
 * <pre>{@code
 * Jdk jdk = new Jdk(lib.javaHome.get());
 * t.inputs().property("jdk", jdk.version());
 * t.commandLine(jdk.tool("jdeps"), "--version");
 * }</pre>
 *
 * @param home the directory that holds {@code bin}
 * @since 0.3.0
 */
@Incubating
public record Jdk(Path home) {
    /** The JDK that kit runs on. */
    public static Jdk running() {
        return new Jdk(Path.of(System.getProperty("java.home")));
    }

    /** The JDK that a setting names, or the one that kit runs on if the setting is absent. */
    public static Jdk of(Provider<Path> home) {
        return new Jdk(home.getOrElse(running().home()));
    }

    /**
     * The JDK of a task that has both settings.
     *
     * @throws BuildException if the directory holds another version than the one that is asked for
     */
    public static Jdk of(Provider<Path> home, Provider<Integer> version) {
        Jdk jdk = of(home);
        if (version.isPresent() && version.get() != jdk.feature()) {
            throw new BuildException("'jdk' is " + version.get() + ", and 'javaHome' names " + jdk.home
                    + ", which is not that JDK\nSet only one of the two.");
        }
        return jdk;
    }

    /** The oldest Java version that this JDK's javac compiles for. */
    public int oldestRelease() {
        int feature = feature();
        return feature >= 20 ? 8 : feature >= 12 ? 7 : 6;
    }

    /** The options with which this JDK's javac compiles for a Java version. JDK 8 has no {@code --release}. */
    public List<String> releaseOptions(int release) {
        String level = Integer.toString(release);
        return feature() == 8 ? List.of("-source", level, "-target", level) : List.of("--release", level);
    }

    /** The path that a program such as javac has in this JDK. It need not exist. */
    public Path tool(String name) {
        return Platform.jdkTool(home, name);
    }

    /**
     * Text that tells this JDK from others, such as 17.0.9, for use as a task's input. If the JDK has no
     * {@code release} file, it is the location and modification time of its files instead, so that another JDK's
     * results are never reused for it.
     */
    public String version() {
        ReleaseFile release = ReleaseFile.in(home);
        String version = release.version();
        String build = release.value("JAVA_RUNTIME_VERSION");
        if (!version.isEmpty()) {
            return build.startsWith(version + "-") ? build : version;
        }
        Path java = tool("java");
        try {
            return Files.exists(java) ? java.toRealPath() + " of " + Files.getLastModifiedTime(java) : home.toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The Java version, such as 17, or 8 for 1.8.0. It is 0 if the directory holds no JDK. */
    public int feature() {
        return ReleaseFile.featureOf(ReleaseFile.declaredVersionAt(home));
    }

    /** False only if the runtime lists its modules, and this one is not among them. */
    public boolean hasModule(String module) {
        String modules = ReleaseFile.in(home).value("MODULES");
        return modules.isEmpty() || List.of(modules.split(" ", -1)).contains(module);
    }

    /** Text that also tells vendors and builds of one version apart, for a task whose output holds the JDK's own files. */
    public String build() {
        return version() + ReleaseFile.in(home).text();
    }
}
