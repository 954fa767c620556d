package kit.runner.storage.history;

import java.util.Set;
import java.util.function.Predicate;
import kit.runner.storage.snapshot.Listing;

/**
 * The files that a task owns at or below one of its outputs.
 *
 * @param adopted those that lay there, outside any build directory, before the task first wrote them; kit watches them
 *     but never deletes them
 */
public record WrittenFiles(String name, String root, Listing files, Set<String> adopted) {
    public WrittenFiles without(Predicate<Listing.Entry> lost) {
        return new WrittenFiles(
                name,
                root,
                Listing.of(files.entries().stream().filter(lost.negate()).toList()),
                adopted);
    }
}
