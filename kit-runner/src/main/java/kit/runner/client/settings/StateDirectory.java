package kit.runner.client.settings;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;

/** A root project's {@code .kit/}, and the user's {@code $KIT_HOME}. */
public final class StateDirectory {
    public static final String HOME_VARIABLE = "KIT_HOME";

    private StateDirectory() {}

    public static File of(File root) {
        return new File(root, ".kit");
    }

    /** Creates {@code .kit/}, with a {@code .gitignore} that ignores all of it. */
    public static File create(File root) {
        File dir = of(root);
        File ignore = new File(dir, ".gitignore");
        try {
            if (ignore.length() < 2) {
                Files.createDirectories(dir.toPath());
                Files.writeString(ignore.toPath(), "*\n");
            }
        } catch (IOException e) {
            throw new UsageException("kit keeps its state in " + dir + ", and cannot write there: " + e);
        }
        return dir;
    }

    public static File home() {
        String chosen = System.getenv(HOME_VARIABLE);
        return chosen == null || chosen.isEmpty()
                ? new File(System.getProperty("user.home"), ".kit")
                : new File(chosen).getAbsoluteFile();
    }
}
