import java.io.IOException;
import java.nio.file.Files;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import kit.api.*;
import kit.tasks.Zip;

public class Build implements BuildScript {
    @Override
    public void configure(Project project) {
        var tasks = project.tasks();
        var archive = tasks.register("bundle", Zip.class, t -> t.from("site")).flatMap(t -> t.archiveFile);
        var checksum = tasks.register("checksum", Checksum.class, t -> t.file.set(archive));
        tasks.register("upload", Upload.class, t -> {
            t.file.set(archive);
            t.key.set(checksum.flatMap(c -> c.sha256).map(sum -> "site-" + sum.substring(0, 8) + ".zip"));
        });
    }

    static class Checksum extends Task {
        @InputFile
        final PathProperty file = PathProperty.empty();

        @OutputValue
        final Property<String> sha256 = Property.empty();

        @TaskAction
        void compute() throws IOException, NoSuchAlgorithmException {
            byte[] sum = MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file.get()));
            sha256.set(HexFormat.of().formatHex(sum));
        }
    }

    /** A directory stands in for the server. The task declares no outputs, so it always runs. */
    static class Upload extends Task {
        @InputFile
        final PathProperty file = PathProperty.empty();

        @Input
        final Property<String> key = Property.empty();

        @TaskAction
        void upload() {
            project().copy(spec -> spec.from(file).into("build/bucket").rename(name -> key.get()));
            System.out.println("Uploaded " + key.get());
        }
    }
}
