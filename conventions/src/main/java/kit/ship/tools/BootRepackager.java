package kit.ship.tools;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import kit.api.BuildException;
import org.springframework.boot.loader.tools.Layers;
import org.springframework.boot.loader.tools.Libraries;
import org.springframework.boot.loader.tools.Library;
import org.springframework.boot.loader.tools.LibraryCoordinates;
import org.springframework.boot.loader.tools.LibraryScope;
import org.springframework.boot.loader.tools.Repackager;

/** Drives Boot's own classes, so it is loaded only in the worker. */
final class BootRepackager {
    private static final FileTime ENTRY_TIME = FileTime.from(Instant.parse("1980-02-01T00:00:00Z"));

    private BootRepackager() {}

    static void run(BootJarJob job) throws ReflectiveOperationException, IOException {
        Repackager repackager = new Repackager(job.plainJar().toFile());
        repackager.setMainClass(job.mainClass());
        repackager.setLayers(Layers.IMPLICIT);
        Libraries libraries = callback -> {
            for (BootJarJob.Nested jar : job.libraries()) {
                List<String> at = jar.coordinates();
                callback.library(new Library(
                        jar.name(),
                        jar.file().toFile(),
                        LibraryScope.RUNTIME,
                        at.isEmpty() ? null : LibraryCoordinates.of(at.get(0), at.get(1), at.get(2)),
                        jar.unpack(),
                        at.isEmpty(),
                        true));
            }
        };
        // Before Boot 4 the method also takes a launch script.
        Method repackage = Stream.of(Repackager.class.getMethods())
                .filter(method -> method.getName().equals("repackage")
                        && List.of(method.getParameterTypes()).contains(FileTime.class))
                .findFirst()
                .orElseThrow(
                        () -> new BuildException("kit cannot use these loader tools\nUse Spring Boot 2.5 or later."));
        File archive = job.archive().toFile();
        try {
            if (repackage.getParameterCount() == 3) {
                repackage.invoke(repackager, archive, libraries, ENTRY_TIME);
            } else {
                repackage.invoke(repackager, archive, libraries, null, ENTRY_TIME);
            }
        } catch (InvocationTargetException e) {
            throw new IOException(String.valueOf(e.getCause()), e);
        }
    }
}
