package kit.ship.tools;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import kit.api.Cacheable;
import kit.api.Classpath;
import kit.api.Coordinates;
import kit.api.DependencyScope;
import kit.api.FileCollection;
import kit.api.Input;
import kit.api.InputFiles;
import kit.api.Internal;
import kit.api.ListProperty;
import kit.api.OutputFile;
import kit.api.PathProperty;
import kit.api.Property;
import kit.api.Task;
import kit.api.TaskAction;

/** Has CycloneDX's library write a bill of materials. */
@Cacheable
public final class WriteSbom extends Task {
    @Input
    public final Property<Coordinates> subject = Property.empty();

    @Input
    public final Property<Boolean> isApplication = Property.empty();

    @Internal
    public final ListProperty<DependencyScope.Component> components = ListProperty.empty();

    @InputFiles
    public final FileCollection libraryFiles = FileCollection.empty();

    /** Those that come from no repository and no project. */
    @InputFiles
    public final FileCollection plainFiles = FileCollection.empty();

    @Classpath
    public final FileCollection tool = FileCollection.empty();

    @OutputFile
    public final PathProperty file = PathProperty.empty();

    /** The graph, without the places of its files. */
    @Input
    List<String> graph() {
        return components.get().stream()
                .map(one -> List.of(
                                one.coordinates(),
                                one.direct(),
                                one.dependencies(),
                                one.name(),
                                one.url(),
                                one.licenses())
                        .toString())
                .toList();
    }

    @TaskAction
    void write() throws IOException {
        List<SbomJob.Entry> entries = new ArrayList<>();
        List<String> direct = new ArrayList<>();
        for (DependencyScope.Component one : components.get()) {
            entries.add(entry(one));
            if (one.direct()) {
                direct.add(SbomJob.referenceTo(one.coordinates()));
            }
        }
        for (Path plain : plainFiles.filter(Files::isRegularFile).files()) {
            String name = String.valueOf(plain.getFileName());
            String reference = "file:" + name + "#" + entries.size();
            entries.add(new SbomJob.Entry(reference, "", name, "", "", plain, List.of(), List.of()));
            direct.add(reference);
        }
        Coordinates at = subject.get();
        SbomJob.Entry own = new SbomJob.Entry(
                SbomJob.referenceTo(at), at.group(), at.name(), at.version(), "", null, List.of(), direct);
        String text = project()
                .inWorker(
                        spec -> {
                            spec.name.set("CycloneDX");
                            spec.classpath.from(tool);
                        },
                        new SbomJob(own, isApplication.get(), entries));
        Files.writeString(file.get(), text);
    }

    private static SbomJob.Entry entry(DependencyScope.Component one) {
        Coordinates at = one.coordinates();
        return new SbomJob.Entry(
                SbomJob.referenceTo(at),
                at.group(),
                at.name(),
                at.version(),
                one.url(),
                one.file().orElse(null),
                one.licenses().stream()
                        .map(license -> List.of(license.name(), license.url()))
                        .toList(),
                one.dependencies().stream().map(SbomJob::referenceTo).toList());
    }
}
