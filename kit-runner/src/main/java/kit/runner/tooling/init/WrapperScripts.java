package kit.runner.tooling.init;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import kit.api.platform.OpenFiles;
import kit.runner.client.settings.UsageException;

/** Writes {@code kitw} and {@code kitw.cmd} from their templates. */
public record WrapperScripts(Path dir, Path templates) {
    /** The pinned jar, where it is checked in. */
    public static final String COPY = "kitw.jar";

    private static final String MARK = "Written by `kit wrapper`";

    public boolean exist() {
        return Files.exists(dir.resolve("kitw"), NOFOLLOW_LINKS);
    }

    /** Scripts that fetch the pinned jar. */
    public void write(Wrapper pin) throws IOException {
        requireOwn();
        write(
                "wrapper/",
                Map.of("@SHA256@", pin.sha256(), "@URL@", pin.url().toString(), "@IN_REPOSITORY@", pin.inRepository()));
    }

    /** Scripts that run a copy of the jar beside them. */
    public void writeWithCopy(Path jar) throws IOException {
        requireOwn();
        Path copy = dir.resolve(COPY);
        if (!exist() && Files.exists(copy, NOFOLLOW_LINKS) && Files.mismatch(jar, copy) >= 0) {
            throw notOwn(copy);
        }
        if (!Files.exists(copy) || Files.mismatch(jar, copy) >= 0) {
            OpenFiles.replace(
                    Files.copy(jar, dir.resolve(COPY + ".partial"), StandardCopyOption.REPLACE_EXISTING), copy);
        }
        write("wrapper/copy/", Map.of());
    }

    /** Throws unless kit wrote the scripts that are there. */
    public void requireOwn() throws IOException {
        for (Path script : List.of(dir.resolve("kitw"), dir.resolve("kitw.cmd"))) {
            if (Files.exists(script, NOFOLLOW_LINKS)
                    && !(Files.isRegularFile(script)
                            && Files.readString(script, ISO_8859_1).contains(MARK))) {
                throw notOwn(script);
            }
        }
    }

    private static UsageException notOwn(Path file) {
        return new UsageException(
                file + " exists, and kit did not write it.\n  Move it away, and run kit wrapper again.");
    }

    private void write(String kind, Map<String, String> values) throws IOException {
        String sh = Files.readString(templates.resolve(kind + "kitw")).replaceAll("\r?\n", "\n");
        String cmd = Files.readString(templates.resolve(kind + "kitw.cmd")).replaceAll("\r?\n", "\r\n");
        for (Map.Entry<String, String> value : values.entrySet()) {
            sh = sh.replace(value.getKey(), value.getValue());
            cmd = cmd.replace(value.getKey(), value.getValue().replace("%", "%%"));
        }
        Files.writeString(dir.resolve("kitw"), sh).toFile().setExecutable(true, false);
        Files.writeString(dir.resolve("kitw.cmd"), cmd);
    }
}
