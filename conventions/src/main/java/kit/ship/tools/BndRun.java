package kit.ship.tools;

import static java.util.Objects.requireNonNull;

import aQute.bnd.osgi.Builder;
import aQute.bnd.osgi.Constants;
import aQute.bnd.osgi.FileResource;
import aQute.bnd.osgi.Jar;
import aQute.bnd.osgi.Resource;
import aQute.bnd.version.MavenVersion;
import java.io.File;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import kit.api.BuildException;

/** Drives bnd's own classes, so it is loaded only in the worker. */
final class BndRun {
    private static final String OLD_INCLUDE_HEADER = "Include-Resource";

    private BndRun() {}

    static BundleMetadata.Result run(BundleMetadata.Job job) throws Exception {
        try (Builder builder = new Builder();
                Jar content = new Jar(job.symbolicName())) {
            builder.setBase(job.base().toFile());
            configure(builder, job);
            for (Path dir : job.content()) {
                content.addAll(new Jar(dir.toFile()));
            }
            Set<String> own = Set.copyOf(content.getResources().keySet());
            builder.setJar(content);
            for (Path entry : job.classpath()) {
                builder.addClasspath(entry.toFile());
            }
            Jar bundle = builder.build();
            List<Path> read = new ArrayList<>();
            Stream.ofNullable(builder.getIncluded())
                    .flatMap(List::stream)
                    .map(File::toPath)
                    .forEach(read::add);
            read.addAll(includedBy(builder, job.base()));
            if (builder.getErrors().isEmpty()) {
                write(bundle, own, job.destination(), read);
            }
            return new BundleMetadata.Result(
                    List.copyOf(builder.getErrors()), List.copyOf(builder.getWarnings()), read);
        }
    }

    private static void configure(Builder builder, BundleMetadata.Job job) {
        Path file = job.bndFile();
        if (file != null) {
            builder.setProperties(file.toFile(), job.base().toFile());
        }
        job.instructions().forEach(builder::setProperty);
        Map.of(
                        Constants.BUNDLE_SYMBOLICNAME,
                        job.symbolicName(),
                        Constants.BUNDLE_VERSION,
                        MavenVersion.parseMavenString(job.version())
                                .getOSGiVersion()
                                .toString(),
                        Constants.NOEXTRAHEADERS,
                        "true",
                        Constants.REPRODUCIBLE,
                        "true",
                        Constants.REMOVEHEADERS,
                        OLD_INCLUDE_HEADER)
                .forEach(builder.getProperties()::putIfAbsent);
    }

    /** The files and directories that are named for inclusion, so that a new file in one counts. */
    private static List<Path> includedBy(Builder builder, Path base) {
        return Stream.of(Constants.INCLUDERESOURCE, OLD_INCLUDE_HEADER)
                .flatMap(header -> builder.getMergedParameters(header).keySet().stream())
                .map(clause -> clause.replaceAll("[{}~]|!/.*", "")
                        .replaceFirst(".*=", "")
                        .strip()
                        .replaceFirst("^[-@]+", ""))
                .filter(source -> !source.isEmpty() && !source.matches(".*[*?:].*"))
                .map(base::resolve)
                .toList();
    }

    private static void write(Jar bundle, Set<String> own, Path destination, List<Path> read) throws Exception {
        for (Map.Entry<String, Resource> entry : bundle.getResources().entrySet()) {
            Path file = destination.resolve(entry.getKey()).normalize();
            if (!file.startsWith(destination)) {
                throw new BuildException("bnd would put " + entry.getKey() + " outside the bundle");
            }
            if (!own.contains(entry.getKey())) {
                Files.createDirectories(requireNonNull(file.getParent()));
                try (OutputStream out = Files.newOutputStream(file)) {
                    entry.getValue().write(out);
                }
                if (entry.getValue() instanceof FileResource source) {
                    read.add(source.getFile().toPath());
                }
            }
        }
        try (OutputStream out = Files.newOutputStream(
                Files.createDirectories(destination.resolve("META-INF")).resolve("MANIFEST.MF"))) {
            bundle.writeManifest(out);
        }
    }
}
