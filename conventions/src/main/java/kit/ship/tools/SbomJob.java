package kit.ship.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Serializable;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.List;
import kit.api.Coordinates;
import kit.api.WorkerJob;
import org.jspecify.annotations.Nullable;

/** One run of CycloneDX's library. It returns the bill's text. */
record SbomJob(Entry subject, boolean isApplication, List<Entry> components) implements WorkerJob<String> {
    /**
     * A component. The parts that it lacks are empty.
     *
     * @param reference its package URL, if it has a group
     * @param licenses each as a name and a URL
     * @param dependencies the references of what it needs
     */
    record Entry(
            String reference,
            String group,
            String name,
            String version,
            String url,
            @Nullable Path file,
            List<List<String>> licenses,
            List<String> dependencies)
            implements Serializable {}

    /** The package URL, in the form that CycloneDX's plugins for Maven and Gradle write. A project without a group has none. */
    static String referenceTo(Coordinates at) {
        String path = encoded(at.name()) + (at.version().isEmpty() ? "" : "@" + encoded(at.version()))
                + (at.classifier().isEmpty() ? "?" : "?classifier=" + encoded(at.classifier()) + "&") + "type="
                + encoded(at.extension());
        return at.group().isEmpty() ? "project:" + path : "pkg:maven/" + encoded(at.group()) + "/" + path;
    }

    private static String encoded(String part) {
        return URLEncoder.encode(part, UTF_8).replace("+", "%20").replace("%7E", "~");
    }

    @Override
    public String run() throws Exception {
        return CycloneDxRun.run(this);
    }
}
