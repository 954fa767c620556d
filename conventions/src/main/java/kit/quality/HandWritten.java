package kit.quality;

import java.nio.file.Path;
import java.util.List;
import kit.api.FileCollection;
import kit.api.Project;
import kit.api.Property;
import kit.api.Provider;
import kit.jdk.Jdk;
import kit.jvm.JavaLibrary;

/** What the checks take from a project's Java convention, whenever that is applied. */
final class HandWritten {
    private final Project project;
    private final Property<JavaLibrary> library = Property.empty();

    HandWritten(Project project) {
        this.project = project;
        project.whenApplied(JavaLibrary.class, library::set);
    }

    /** The Java files of all source sets, but for generated ones. No generator has to run for them. */
    FileCollection sources() {
        Provider<List<Path>> dirs = Provider.lazy(() -> library.isPresent()
                ? library.get().sourceSets().stream()
                        .flatMap(set -> set.java.files().stream())
                        .filter(this::isOwn)
                        .toList()
                : List.of(project.file("src")));
        return FileCollection.of(dirs).asTree().include("**/*.java");
    }

    private boolean isOwn(Path dir) {
        return project.root().allprojects().stream()
                .noneMatch(any -> dir.startsWith(any.buildDir().get()));
    }

    /** The project's JDK if it is later than kit's, since a tool must parse the project's language. */
    Provider<Path> toolJdk() {
        return library.flatMap(java -> java.javaHome)
                .filter(home -> new Jdk(home).feature() > Runtime.version().feature())
                .orElse(Jdk.running().home());
    }

    Provider<String> encoding() {
        return library.flatMap(java -> Provider.lazy(java.compileJava::get))
                .flatMap(task -> task.encoding)
                .orElse("UTF-8");
    }
}
