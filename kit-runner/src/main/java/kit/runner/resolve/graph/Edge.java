package kit.runner.resolve.graph;

import kit.runner.resolve.data.Requirement;
import kit.runner.resolve.modules.ModuleFile;
import org.jspecify.annotations.Nullable;

/** A dependency or a constraint, prepared once for all the graphs that it is part of. Each is equal only to itself. */
public final class Edge {
    private final ModuleFile.Need need;
    private final String module;
    private final Excluded excluded;
    private final @Nullable Requirement declared;

    /** One in a library's metadata. */
    public Edge(ModuleFile.Need need) {
        this(need, null);
    }

    Edge(ModuleFile.Need need, @Nullable Requirement declared) {
        this.need = need;
        this.declared = declared;
        module = need.module();
        excluded = Excluded.of(need.exclusions());
    }

    public ModuleFile.Need need() {
        return need;
    }

    public String module() {
        return module;
    }

    Excluded excluded() {
        return excluded;
    }

    /** What the build declared; null for an edge of a library. */
    public @Nullable Requirement declared() {
        return declared;
    }

    public boolean isToProject() {
        return declared instanceof Requirement.ToProject;
    }
}
