package kit.runner.server.shortcut;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import kit.jvm.agent.Observations;
import kit.jvm.agent.Observed;
import kit.runner.storage.snapshot.Stamp;
import org.jspecify.annotations.Nullable;

/**
 * What configuration, planning and the tasks' checks were observed to read, apart from the tasks' own files. Code may
 * keep what it has read for other code, so none of it belongs to one task.
 */
final class Reads {
    static final Reads NONE = new Reads(List.of(), Long.MAX_VALUE);

    private final List<Read> all;
    private final long until;

    private Reads(List<Read> all, long until) {
        this.all = all;
        this.until = until;
    }

    /** These and the later ones. Of two observations of one thing it keeps the later, so check that these hold. */
    Reads and(Collection<Observed> later, long laterUntil) {
        Map<String, Read> merged = new HashMap<>();
        all.forEach(read -> merged.put(read.observed.toString(), read));
        for (Observed one : later) {
            merged.merge(one.toString(), new Read(one), (old, fresh) -> old.observed.equals(one) ? old : fresh);
        }
        return new Reads(List.copyOf(merged.values()), Math.min(until, laterUntil));
    }

    boolean hold() {
        Observations judge = new Observations(Path.of(""), (kind, path) -> true);
        // Files that came and went since a directory was listed do not matter.
        judge.unseenWrites();
        return System.currentTimeMillis() < until && RunTable.sweep(all).allMatch(read -> read.holds(judge));
    }

    private static final class Read {
        final Observed observed;

        /** Taken before the observation was last found to hold, and so a quicker way to the same answer. */
        private volatile @Nullable Stamp stamp;

        Read(Observed observed) {
            this.observed = observed;
        }

        boolean holds(Observations judge) {
            Stamp last = stamp;
            if (last != null && last.holds()) {
                return true;
            }

            // A stamp follows links, and so says nothing of a link's own attributes.
            Stamp now =
                    observed.isFile() && observed.kind != Observed.Kind.ATTRIBUTES ? Stamp.now(observed.path()) : null;
            if ((last != null && now != null && rulesOut(last, now)) || !judge.stillHolds(observed, unused -> false)) {
                return false;
            }
            stamp = now;
            return true;
        }

        /** Stricter than a task's observations: a stamp shows more of content, and permissions decide what can be read. */
        private boolean rulesOut(Stamp last, Stamp now) {
            return (last.settled() && observed.kind == Observed.Kind.CONTENT)
                    || (last.stat() != null
                            && now.stat() != null
                            && last.stat().mode() != now.stat().mode());
        }
    }
}
