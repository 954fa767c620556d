package kit.runner.storage.snapshot;

import java.util.List;

/** The stamps on which one listing rests. The tasks that read the same files share one, so that it is checked once. */
public final class Stamps {
    private final List<Stamp> all;
    private final int hash;

    Stamps(List<Stamp> all) {
        this.all = List.copyOf(all);
        hash = 31 * all.size() + all.get(0).path().hashCode();
    }

    public boolean areSettled() {
        return all.stream().allMatch(Stamp::settled);
    }

    public boolean hold() {
        for (Stamp stamp : all) {
            if (!stamp.holds()) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Stamps that && hash == that.hash && all.equals(that.all);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
