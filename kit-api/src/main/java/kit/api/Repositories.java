package kit.api;

import java.util.List;

/**
 * The Maven repositories that a project's libraries come from, and the way to put files into one. A project also has
 * its parents' repositories; with none at all, it uses Maven Central. Maven's {@code settings.xml} supplies mirrors,
 * proxies and credentials.
 *
 * <pre>{@code
 * project.repositories().maven("company", "https://repo.example.com/releases").central();
 * }</pre>
 */
public interface Repositories {
    /** Adds Maven Central. */
    Repositories central();

    /** Adds a repository by its URL, or by a directory's path, which is relative to the project. */
    Repositories maven(String urlOrPath);

    /**
     * Adds a repository under an id. Its credentials are the root project's properties {@code <id>Username} and
     * {@code <id>Password}, or else those of the server with that id in {@code settings.xml}.
     */
    Repositories maven(String id, String urlOrPath);

    /**
     * Uploads files now, with their checksums, and updates the repository's metadata. A snapshot gets a timestamp. The
     * id finds credentials as in {@link #maven(String, String)}. Call it in a task action.
     */
    void deploy(String id, String urlOrPath, List<Library> files);

    /** Copies files into Maven's local repository now. Call it in a task action. */
    void install(List<Library> files);
}
