package kit.maven.wire;

import java.io.File;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where Maven finds its settings and repositories.
 *
 * @param root the root project's directory
 * @param logins the credentials that the build gives beside those in the settings
 */
public record Setup(
        File root,
        File userSettings,
        @Nullable File globalSettings,
        File localRepository,
        boolean offline,
        List<Login> logins)
        implements Serializable {
    /** The credentials for the repository with this id. */
    public record Login(String id, String user, String password) implements Serializable {
        @Override
        public String toString() {
            return id;
        }
    }
}
