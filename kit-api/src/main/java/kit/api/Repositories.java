package kit.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import kit.net.Http;
import kit.stability.Incubating;

/**
 * The Maven repositories that a project downloads libraries from, with methods to publish files. A project also has its
 * parents' repositories; with none at all, it uses Maven Central. Maven's {@code settings.xml} supplies mirrors,
 * proxies and credentials.
 *
 * <pre>{@code
 * project.repositories().maven("company", "https://repo.example.com/releases").central();
 * }</pre>
 */
public interface Repositories {
    /** Adds Maven Central. */
    Repositories central();

    /**
     * Adds a repository by its URL, or by a directory's path, which is relative to the project.
     *
     * @throws BuildException if the URL is invalid, or is not http, https or file
     */
    Repositories maven(String urlOrPath);

    /**
     * Adds a repository under an id. Its credentials are the root project's properties {@code <id>Username} and
     * {@code <id>Password}, or else those of the server with that id in {@code settings.xml}. Several repositories may share an id.
     *
     * @throws BuildException if the URL is invalid
     */
    Repositories maven(String id, String urlOrPath);

    /**
     * Asks the repository that was added last only for these groups and those below them. By default it is asked for all.
     *
     * @throws BuildException if the project has added no repository, or a group is malformed
     * @since 0.2.0
     */
    Repositories onlyForGroups(String... groups);

    /**
     * As {@link #onlyForGroups}, and asks no other repository for them, so that none can supply a library in their name.
     *
     * @since 0.2.0
     */
    Repositories exclusivelyForGroups(String... groups);

    /**
     * Uploads files now, with their checksums, and updates the repository's metadata. A snapshot gets a timestamp. The
     * id selects credentials as in {@link #maven(String, String)}. Call it in a task action.
     *
     * @throws BuildException if the repository has a file of this release with other bytes, the upload fails, or the build
     *     is offline and the repository is not a directory
     */
    void deploy(String id, String urlOrPath, List<Library> files);

    /**
     * Copies files into Maven's local repository now. Call it in a task action.
     *
     * @throws BuildException if the files cannot be installed
     */
    void install(List<Library> files);

    /**
     * What a tool that downloads by itself, such as Maven, needs in order to use the same repositories in the same way.
     * Call it in a task action.
     *
     * @throws BuildException if Maven's settings cannot be read
     * @since 0.2.0
     */
    Access access();

    /**
     * The HTTP client that reaches the repositories, for requests to other servers. It lasts until the build ends.
     *
     * @throws BuildException if the build is offline
     * @since 0.3.0
     */
    @Incubating
    Http http();

    /**
     * How a project reaches its repositories.
     *
     * @param userSettings Maven's {@code settings.xml}, which need not exist
     * @param globalSettings that of the installed Maven, if there is one
     * @param remotes the declared repositories, before mirrors apply
     * @since 0.2.0
     */
    record Access(
            Path userSettings,
            Optional<Path> globalSettings,
            Path localRepository,
            boolean offline,
            List<Remote> remotes) {}

    /**
     * A declared repository. The user and the password are empty unless the build's properties or the URL gave them.
     *
     * @since 0.2.0
     */
    record Remote(String id, String url, String user, String password) {
        /** The id, so that no message shows the password. */
        @Override
        public String toString() {
            return id;
        }
    }
}
