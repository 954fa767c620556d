package kit.runner.resolve.data;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import kit.api.Library;

/**
 * The libraries that a request resolved to, in classpath order.
 *
 * @param changing whether a range, a snapshot or a missing POM took part, so that the result may be different later
 * @param watched local files whose change invalidates the result
 * @param lifetime how long a changing result may be used
 * @param warnings shown by every build that uses the result
 * @param builtHere the modules that libraries need, and that projects stand for
 */
public record Resolution(
        List<Library> libraries,
        boolean changing,
        List<Path> watched,
        Duration lifetime,
        List<String> warnings,
        List<String> builtHere) {
    /** The usual lifetime. */
    public static final Duration DAY = Duration.ofDays(1);

    public Resolution with(List<Library> equalLibraries) {
        return new Resolution(equalLibraries, changing, watched, lifetime, warnings, builtHere);
    }
}
