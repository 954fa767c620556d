package kit.maven.worker;

import java.io.File;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.artifact.DefaultArtifact;
import org.apache.maven.artifact.versioning.ArtifactVersion;
import org.apache.maven.artifact.versioning.OverConstrainedVersionException;
import org.apache.maven.artifact.versioning.VersionRange;
import org.apache.maven.model.Build;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Model;
import org.apache.maven.plugin.PluginParameterExpressionEvaluator;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.classworlds.realm.ClassRealm;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether a goal asks for the version of its project, or of another project of the build. It replaces the objects that
 * hold those with copies that notice the question. Maven itself asks all the time, so only a question counts that comes from a
 * plugin's code, however indirectly, or from filling in a parameter.
 */
final class VersionWatch {
    private static final StackWalker STACK = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

    private volatile boolean used;

    boolean wasUsed() {
        return used;
    }

    /** For what cannot be watched, such as the copy of the project that a forked goal gets. */
    void assumeUsed() {
        used = true;
    }

    /** Call it just before the goal runs, when its dependencies are resolved. The modules are {@code group:name}. */
    @SuppressWarnings("deprecation") // Plugins still read the dependency artifacts.
    void install(MavenProject project, Set<String> otherProjects) {
        try {
            Model model = project.getModel();
            model.setBuild(copy(model.getBuild(), Build.class, new WatchedBuild(this)));
            project.setModel(copy(model, Model.class, new WatchedModel(this, !otherProjects.isEmpty())));
            project.setOriginalModel(
                    copy(project.getOriginalModel(), Model.class, new WatchedModel(this, !otherProjects.isEmpty())));
            project.setArtifact(watched(project.getArtifact()));
            Predicate<Artifact> isOurs = one -> otherProjects.contains(one.getGroupId() + ":" + one.getArtifactId());
            if (!otherProjects.isEmpty()) {
                project.setArtifacts(watched(project.getArtifacts(), isOurs));
                if (project.getDependencyArtifacts() != null) {
                    project.setDependencyArtifacts(watched(project.getDependencyArtifacts(), isOurs));
                }
            }
            used |= !project.getAttachedArtifacts().isEmpty();
        } catch (RuntimeException e) {
            used = true;
        }
    }

    private Set<Artifact> watched(Set<Artifact> all, Predicate<Artifact> isOurs) {
        return all.stream()
                .map(one -> isOurs.test(one) ? watched(one) : one)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private Artifact watched(Artifact original) {
        return copy((DefaultArtifact) original, DefaultArtifact.class, new WatchedArtifact(this, original));
    }

    private static <T> T copy(T from, Class<T> type, T to) {
        for (Class<?> owner = type; owner != Object.class; owner = owner.getSuperclass()) {
            for (Field field : owner.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers())) {
                    try {
                        field.setAccessible(true);
                        field.set(to, field.get(from));
                    } catch (IllegalAccessException e) {
                        throw new IllegalStateException(e);
                    }
                }
            }
        }
        return to;
    }

    /** The watch is null in a copy that was serialized, and while a superclass is constructed. */
    private static <T> T asked(@Nullable VersionWatch watch, T answer) {
        if (watch != null
                && !watch.used
                && STACK.walk(frames -> frames.anyMatch(frame -> isPlugins(frame.getDeclaringClass())))) {
            watch.used = true;
        }
        return answer;
    }

    private static boolean isPlugins(Class<?> type) {
        return type == PluginParameterExpressionEvaluator.class
                || (type.getClassLoader() instanceof ClassRealm realm
                        && realm.getId().matches("(plugin|extension|project)>.*"));
    }

    private static final class WatchedModel extends Model {
        private static final long serialVersionUID = 1L;

        private final transient VersionWatch watch;
        private final boolean hasProjects;

        WatchedModel(VersionWatch watch, boolean hasProjects) {
            this.watch = watch;
            this.hasProjects = hasProjects;
        }

        @Override
        public String getVersion() {
            return asked(watch, super.getVersion());
        }

        @Override
        public List<Dependency> getDependencies() {
            return asked(hasProjects ? watch : null, super.getDependencies());
        }
    }

    private static final class WatchedBuild extends Build {
        private static final long serialVersionUID = 1L;

        private final transient VersionWatch watch;

        WatchedBuild(VersionWatch watch) {
            this.watch = watch;
        }

        @Override
        public String getFinalName() {
            return asked(watch, super.getFinalName());
        }
    }

    private static final class WatchedArtifact extends DefaultArtifact {
        private final VersionWatch watch;

        WatchedArtifact(VersionWatch watch, Artifact like) {
            super(
                    like.getGroupId(),
                    like.getArtifactId(),
                    like.getVersion(),
                    like.getScope(),
                    like.getType(),
                    like.getClassifier(),
                    like.getArtifactHandler());
            this.watch = watch;
        }

        @Override
        public String getVersion() {
            return asked(watch, super.getVersion());
        }

        @Override
        public String getBaseVersion() {
            return asked(watch, super.getBaseVersion());
        }

        @Override
        public VersionRange getVersionRange() {
            return asked(watch, super.getVersionRange());
        }

        @Override
        public ArtifactVersion getSelectedVersion() throws OverConstrainedVersionException {
            return asked(watch, super.getSelectedVersion());
        }

        @Override
        public boolean isSnapshot() {
            return asked(watch, super.isSnapshot());
        }

        @Override
        public boolean isRelease() {
            return asked(watch, super.isRelease());
        }

        /** Its name has the version. */
        @Override
        public File getFile() {
            return asked(watch, super.getFile());
        }

        @Override
        public String toString() {
            return asked(watch, super.toString());
        }
    }
}
