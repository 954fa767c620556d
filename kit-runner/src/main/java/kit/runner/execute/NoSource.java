package kit.runner.execute;

import kit.api.Outcome;
import kit.api.internal.files.Root;
import kit.runner.declare.Declared;
import kit.runner.declare.Role;
import org.jspecify.annotations.Nullable;

/** Ends a task whose {@code skipWhenEmpty} inputs have no files, and removes what it made when they had. */
final class NoSource implements Step {
    @Override
    public @Nullable Outcome apply(Work work) {
        String first = null;
        for (Declared member : work.declarations().where(Role::isInputFiles)) {
            if (member.marking().skipWhenEmpty()) {
                for (Root root : member.files().roots()) {
                    if (work.listing(root).entries().stream().anyMatch(entry -> !entry.isDirectory())) {
                        return null;
                    }
                }
                first = first == null ? member.shownName() : first;
            }
        }
        if (first == null) {
            return null;
        }
        work.because(Reason.Kind.NO_SOURCE, first);
        if (work.model.definition().untrackedReason() == null) {
            new OutputCleaner(work).removeAll();
        }
        return Outcome.NO_SOURCE;
    }
}
