package kit.quality.tools;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.api.BuildException;
import kit.api.Cacheable;
import kit.api.Classpath;
import kit.api.Coordinates;
import kit.api.DependencyScope;
import kit.api.FileCollection;
import kit.api.Input;
import kit.api.InputFiles;
import kit.api.Internal;
import kit.api.ListProperty;
import kit.api.MapProperty;
import kit.api.OutputFile;
import kit.api.PathProperty;
import kit.api.SetProperty;
import kit.api.Task;
import kit.api.TaskAction;

/** A task that needs the SPDX ids of some libraries' licences. */
public abstract class LicenseTask extends Task {
    @Classpath
    public final FileCollection tool = FileCollection.empty();

    @InputFiles
    final FileCollection files = FileCollection.empty();

    /** A release's POM never changes, so its coordinates stand for its licences, and a task that is up to date reads no POM. */
    @Input
    final ListProperty<String> coordinates = ListProperty.empty();

    @Internal
    final ListProperty<DependencyScope.Component> graph = ListProperty.empty();

    public final void cover(DependencyScope scope) {
        files.from(scope.libraryFiles());
        coordinates.set(scope.libraries()
                .map(all -> all.stream()
                        .map(library -> library.coordinates().toString())
                        .toList()));
        graph.set(scope.graph());
    }

    /** Those from repositories, sorted. */
    final List<DependencyScope.Component> libraries() {
        return graph.get().stream()
                .filter(one -> one.file().isPresent())
                .sorted(Comparator.comparing(one -> one.coordinates().toString()))
                .toList();
    }

    /** Looks up the names and the URLs of the libraries' licences, and some more names. */
    final KnownLicenses lookUp(List<DependencyScope.Component> libraries, Set<String> more) {
        Stream<String> declared = libraries.stream()
                .flatMap(one -> one.licenses().stream())
                .flatMap(license -> Stream.of(license.name(), license.url()));
        return project()
                .inWorker(
                        spec -> {
                            spec.name.set("CycloneDX");
                            spec.classpath.from(tool);
                        },
                        new LicenseJob(Stream.concat(declared, more.stream())
                                .filter(text -> !text.isEmpty())
                                .distinct()
                                .toList()));
    }

    /** Fails for a licence that is unknown or not allowed. */
    @Cacheable
    public static final class Check extends LicenseTask {
        @Input
        public final SetProperty<String> allowed = SetProperty.empty();

        @Input
        public final MapProperty<String, String> exceptions = MapProperty.empty();

        @OutputFile
        final PathProperty reportFile =
                PathProperty.empty().defaultTo(project().buildDir().resolve("reports/licenses.txt"));

        @TaskAction
        void check() throws IOException {
            List<DependencyScope.Component> libraries = libraries();
            KnownLicenses known = lookUp(libraries, allowed.get());
            LicensePolicy policy =
                    allowed.map(ids -> new LicensePolicy(ids, known)).get();
            Map<String, String> reasons = exceptions.map(Check::checked).get();
            List<String> report = new ArrayList<>();
            List<String> refused = new ArrayList<>();
            for (DependencyScope.Component library : libraries) {
                Coordinates at = library.coordinates();
                String line = at + ": " + known.describe(library.licenses());
                String reason = reasons.getOrDefault(at.module(), reasons.get(at.group() + ":*"));
                if (policy.allows(library.licenses())) {
                    report.add(line);
                } else if (reason != null) {
                    report.add(line + "; an exception: " + reason);
                } else {
                    report.add(line + "; not allowed");
                    refused.add(line);
                }
            }
            Files.writeString(
                    reportFile.get(), report.stream().map(line -> line + "\n").collect(Collectors.joining()));
            if (!refused.isEmpty()) {
                throw new BuildException(
                        (refused.size() == 1 ? "a library has" : refused.size() + " libraries have")
                                + " no allowed licence\n  " + String.join("\n  ", refused)
                                + "\nAdd the SPDX id to 'allowed', or the library to 'exceptions'. kit deps --why tells what needs it.");
            }
        }

        private static Map<String, String> checked(Map<String, String> exceptions) {
            for (String library : exceptions.keySet()) {
                if (!library.matches("[\\w.+-]+:(\\*|[\\w.+-]+)")) {
                    throw new BuildException("'" + library
                            + "' in 'exceptions' names no library\nWrite group:name with no version, or group:*.");
                }
            }
            return exceptions;
        }
    }

    /** Writes the third-party notices. */
    @Cacheable
    public static final class Notices extends LicenseTask {
        @OutputFile
        public final PathProperty file =
                PathProperty.empty().defaultTo(project().buildDir().resolve("reports/THIRD-PARTY-NOTICES.txt"));

        @TaskAction
        void write() throws IOException {
            List<DependencyScope.Component> libraries = libraries();
            Files.writeString(file.get(), new NoticeText(lookUp(libraries, Set.of()), logger()).of(libraries));
        }
    }
}
