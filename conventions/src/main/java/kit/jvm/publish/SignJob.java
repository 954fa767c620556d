package kit.jvm.publish;

import java.nio.file.Path;
import java.util.List;
import kit.api.WorkerJob;

/** Signs files in a worker with an ASCII-armored secret key, and returns their armored signatures in the same order. */
public record SignJob(String key, String passphrase, List<Path> files) implements WorkerJob<List<String>> {
    @Override
    public List<String> run() throws Exception {
        return PgpSigner.sign(this);
    }

    /** Overridden so that no message shows the key. */
    @Override
    public String toString() {
        return "signing " + files;
    }
}
