package kit.jvm;

import java.nio.file.Files;
import kit.api.FileCollection;
import kit.api.Internal;
import kit.api.TaskAction;
import kit.jvm.distribution.PackedClasspath;
import kit.jvm.packaging.ClasspathFiles;

/**
 * Packs a web application into {@code build/libs}: {@code src/main/webapp}, the main classes in {@code WEB-INF/classes}
 * and the jars that they run with in {@code WEB-INF/lib}. What the container provides belongs in {@code compileOnly}.
 *
 * <pre>{@code
 * lib.dependencies.compileOnly("jakarta.servlet:jakarta.servlet-api:6.1.0");
 * tasks.register("war", War.class);
 * }</pre>
 */
public class War extends ChainedJar<War> {
    /** Jars for {@code WEB-INF/lib}, and directories for {@code WEB-INF/classes}; by default the main runtime classpath. */
    @Internal
    public final FileCollection classpath = FileCollection.empty();

    /** Called by kit. */
    public War() {
        extension.defaultTo("war");
        group("build").description("Packs the web application.");
        from("src/main/webapp");
        into("WEB-INF/classes", classes -> classes.from(classpath.filter(Files::isDirectory)));
        into("WEB-INF/lib", new PackedClasspath(classpath.filter(Files::isRegularFile))::copyWith);
    }

    @TaskAction
    final void warnOfMissingJars() {
        ClasspathFiles.warnOfMissingJars(classpath.files(), logger());
    }
}
