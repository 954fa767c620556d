package kit.runner.storage.remote.grpc;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import io.grpc.Status;
import io.grpc.StatusException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import kit.api.platform.Deleter;
import kit.api.platform.FileStat;
import kit.runner.storage.remote.RemoteAction;
import kit.runner.storage.remote.RemoteServers;
import kit.runner.storage.remote.grpc.generated.Api;
import org.jspecify.annotations.Nullable;

/**
 * Lays an action's result out in an empty directory. It takes only the outputs that were asked for, and no name or link that
 * leads out of them. Links are made last, so nothing is written through one.
 */
final class ResultFiles {
    private static final long LARGEST_TREE = 128 << 20;
    private static final int MOST_ENTRIES = 2_000_000;
    private static final int DEEPEST = 200;

    private final RemoteAction action;
    private final Path dir;
    private final Downloads downloads;
    private final ListMultimap<Api.Digest, Path> files = LinkedListMultimap.create();
    private final List<Path> executables = new ArrayList<>();
    private final Map<Path, String> links = new LinkedHashMap<>();
    private final Set<Path> taken = new HashSet<>();

    ResultFiles(RemoteAction action, Path dir, Downloads downloads) {
        this.action = action;
        this.dir = dir;
        this.downloads = downloads;
    }

    void fetch(Api.Result result) throws StatusException, InterruptedException, IOException {
        Deleter.deleteTree(dir);
        Files.createDirectories(dir);
        stream(RemoteServers.STDOUT, result.hasStdout() ? result.getStdout() : null, result.getStdoutRaw());
        stream(RemoteServers.STDERR, result.hasStderr() ? result.getStderr() : null, result.getStderrRaw());
        for (Api.OutputFile file : result.getFilesList()) {
            addFile(asked(file.getPath(), action.outputFiles()), file.getDigest(), file.getExecutable());
        }
        for (Api.Link link :
                Iterables.concat(result.getFileLinksList(), result.getDirectoryLinksList(), result.getLinksList())) {
            throw refused("the output " + link.getName() + " as a link");
        }
        ListMultimap<Api.Digest, Path> trees = LinkedListMultimap.create();
        for (int i = 0; i < result.getDirectoriesCount(); i++) {
            if (result.getDirectories(i).getTree().getSize() > LARGEST_TREE) {
                throw refused("a directory with too many files");
            }
            trees.put(result.getDirectories(i).getTree(), dir.resolve("tree-" + i));
        }
        downloads.fetch(trees);
        for (int i = 0; i < result.getDirectoriesCount(); i++) {
            addTree(
                    asked(result.getDirectories(i).getPath(), action.outputDirs()),
                    Files.readAllBytes(dir.resolve("tree-" + i)));
        }
        downloads.fetch(files);
        for (Path file : executables) {
            FileStat.setMode(file, 0755);
        }
        for (Map.Entry<Path, String> link : links.entrySet()) {
            Files.createSymbolicLink(link.getKey(), Path.of(link.getValue()));
        }
    }

    private static StatusException refused(String what) {
        return Status.INVALID_ARGUMENT
                .withDescription("kit refuses its result, which has " + what)
                .asException();
    }

    private void stream(String name, Api.@Nullable Digest digest, ByteString inline) throws IOException {
        if (digest == null || digest.getSize() == 0) {
            Files.write(dir.resolve(name), inline.toByteArray());
        } else {
            files.put(digest, dir.resolve(name));
        }
    }

    private Path asked(String path, Set<String> outputs) throws StatusException, IOException {
        if (!outputs.contains(path)) {
            throw refused("the output '" + path + "' that was not asked for");
        }
        Path place = take(dir.resolve(path));
        Files.createDirectories(requireNonNull(place.getParent()));
        return place;
    }

    private Path take(Path place) throws StatusException {
        if (!taken.add(place) || taken.size() > MOST_ENTRIES) {
            throw refused("too many entries, or two named " + place.getFileName());
        }
        return place;
    }

    private void addFile(Path place, Api.Digest digest, boolean executable) {
        files.put(digest, place);
        if (executable) {
            executables.add(place);
        }
    }

    private void addTree(Path top, byte[] bytes) throws StatusException, IOException {
        try {
            Api.Tree tree = Api.Tree.parseFrom(bytes);
            Map<Api.Digest, ByteString> children = new HashMap<>(Map.of(Blobs.digest(new byte[0]), ByteString.EMPTY));
            tree.getChildrenList().forEach(child -> children.put(Blobs.digest(child.toByteArray()), child));
            addDirectory(top, 0, tree.getRoot(), children);
        } catch (InvalidProtocolBufferException e) {
            throw refused("a directory that cannot be read");
        }
    }

    private void addDirectory(Path place, int depth, Api.Directory directory, Map<Api.Digest, ByteString> children)
            throws StatusException, IOException {
        Files.createDirectory(place);
        for (Api.FileNode file : directory.getFilesList()) {
            addFile(child(place, file.getName()), file.getDigest(), file.getExecutable());
        }
        for (Api.Link link : directory.getLinksList()) {
            // After a name, which may be a link itself, ".." could lead anywhere.
            List<String> steps = Splitter.on('/').splitToList(link.getTarget());
            int up = steps.lastIndexOf("..") + 1;
            if (up > depth
                    || Collections.frequency(steps, "..") != up
                    || steps.get(0).isEmpty()
                    || link.getTarget().contains("\0")) {
                throw refused("the link " + link.getName() + ", which leads out of its output");
            }
            links.put(child(place, link.getName()), link.getTarget());
        }
        for (Api.DirectoryNode node : directory.getDirectoriesList()) {
            ByteString content = children.get(node.getDigest());
            if (content == null || depth >= DEEPEST) {
                throw refused("no content for the directory " + node.getName());
            }
            addDirectory(child(place, node.getName()), depth + 1, Api.Directory.parseFrom(content), children);
        }
    }

    private Path child(Path parent, String name) throws StatusException {
        if (name.matches("\\.{0,2}") || name.contains("/") || name.contains("\0")) {
            throw refused("the name '" + name + "'");
        }
        return take(parent.resolve(name));
    }
}
