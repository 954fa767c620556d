package kit.runner.client;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.UserPrincipal;
import java.util.ArrayList;
import java.util.List;
import kit.runner.client.settings.PropertiesFile;
import kit.runner.client.settings.UsageException;
import kit.runner.client.wire.Address;

/** Finds the root directories of the builds that a directory may belong to. */
final class BuildLocator {
    private static final String BUILD_FILE = "Build.java";

    private BuildLocator() {}

    static File place(String location) throws IOException {
        File file = new File(location).getAbsoluteFile();
        if (!file.exists()) {
            throw new UsageException(
                    "There is no " + location + ".\n"
                            + "  A first argument that ends in .java or has a slash is the place of a build. Task paths use colons, as in :app:jar.");
        }
        if (file.isDirectory()) {
            return file.getCanonicalFile();
        }
        if (!file.getName().equals(BUILD_FILE)) {
            throw new UsageException(location + " is not a build file. kit's are named " + BUILD_FILE + ".");
        }
        return requireNonNull(file.getParentFile()).getCanonicalFile();
    }

    /** The directories at and above the place that have a Build.java, nearest first. */
    static List<File> candidates(File place) throws IOException {
        List<File> found = new ArrayList<>();
        for (File dir = place; dir != null; dir = dir.getParentFile()) {
            if (new File(dir, BUILD_FILE).isFile()) {
                if (isCutOff(place, dir)) {
                    break;
                }
                found.add(dir);
            }
            if (new File(dir, ".git").exists() || new File(dir, ".hg").exists() || new File(dir, ".svn").exists()) {
                break;
            }
        }
        return found;
    }

    /**
     * The directories that may have a resident process: the candidates, preceded by the place itself if its Build.java
     * was deleted after a process started there.
     */
    static List<File> served(File place, List<File> candidates) {
        List<File> roots = new ArrayList<>(candidates);
        if (!roots.contains(place) && Address.fileIn(place).isFile()) {
            roots.add(0, place);
        }
        return roots;
    }

    static UsageException noBuildAt(File place) {
        String lead = "There is no Build.java in " + place + " or above it.\n";
        for (String name : requireNonNullElse(place.list(), new String[0])) {
            if (name.equalsIgnoreCase(BUILD_FILE) || name.equalsIgnoreCase(BUILD_FILE + ".txt")) {
                return new UsageException(lead + "  Rename " + name + " to " + BUILD_FILE + ".");
            }
        }
        return new UsageException(lead + "  Run kit in a project, or name one: kit run path/to/project/\n"
                + (new File(place, "pom.xml").isFile()
                        ? "  To make a build from the pom.xml here: kit import"
                        : "  To start a project here: kit init"));
    }

    /**
     * Whether {@code kit.root=true} or a change of owner lies between the two. Another user's Build.java, say in /tmp,
     * must not run just because this user works below it.
     */
    private static boolean isCutOff(File place, File top) throws IOException {
        if (place.equals(top)) {
            return false;
        }
        UserPrincipal owner = Files.getOwner(place.toPath());
        for (File dir = place; !dir.equals(top); dir = requireNonNull(dir.getParentFile())) {
            if (PropertiesFile.marksRoot(dir)
                    || !Files.getOwner(requireNonNull(dir.getParentFile()).toPath())
                            .equals(owner)) {
                return true;
            }
        }
        UserPrincipal author = Files.getOwner(new File(top, BUILD_FILE).toPath());
        return !author.equals(owner) && !author.getName().equals(System.getProperty("user.name"));
    }
}
