package com.acme.conventions;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import kit.api.*;

/** Fails if a source does not start with the header. */
@Cacheable
public class LicenceCheck extends Task {
    @InputFiles(skipWhenEmpty = true)
    public final FileCollection sources = FileCollection.empty();

    @Input
    public final Property<String> header = Property.empty();

    /** A task with an output can be up to date. */
    @OutputFile
    public final PathProperty report = PathProperty.empty();

    @TaskAction
    void check() throws IOException {
        List<String> lacking = new ArrayList<>();
        for (Path source : sources.files()) {
            if (!Files.readString(source).startsWith(header.get())) {
                lacking.add(project().dir().relativize(source).toString());
            }
        }
        if (!lacking.isEmpty()) {
            throw new BuildException("no licence header in " + String.join(", ", lacking) + "\nStart each file with: " + header.get());
        }
        Files.writeString(report.get(), sources.files().size() + " sources have the header.\n");
    }
}
