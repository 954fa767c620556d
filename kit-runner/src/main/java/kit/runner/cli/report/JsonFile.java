package kit.runner.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import kit.runner.storage.disk.Directories;

/** Opens the files that reports are written to. */
final class JsonFile {
    private JsonFile() {}

    static Writer open(Path file) throws IOException {
        Directories.create(requireNonNull(file.getParent()));
        return new BufferedWriter(new OutputStreamWriter(new FileOutputStream(file.toFile()), UTF_8));
    }

    static double millis(long nanos) {
        return TimeUnit.NANOSECONDS.toMicros(nanos) / 1000.0;
    }
}
