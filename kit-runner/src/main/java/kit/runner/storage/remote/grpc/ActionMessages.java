package kit.runner.storage.remote.grpc;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import com.google.protobuf.ByteString;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import kit.runner.storage.remote.RemoteAction;
import kit.runner.storage.remote.RemoteSettings;
import kit.runner.storage.remote.grpc.generated.Api;

/** Turns an action into the canonical messages that the specification demands, whose digests are the same for every client. */
final class ActionMessages {
    /** Names are sorted by their UTF-8 bytes, which is not Java's order of strings. */
    static final Comparator<String> ORDER =
            (one, other) -> Arrays.compareUnsigned(one.getBytes(UTF_8), other.getBytes(UTF_8));

    private static final class Node {
        final Map<String, Node> directories = new TreeMap<>(ORDER);
        final Map<String, Api.FileNode> files = new TreeMap<>(ORDER);
    }

    private ActionMessages() {}

    /** Adds the action, its command and its input tree to the blobs, and returns the action's digest. */
    static Api.Digest add(RemoteAction action, RemoteSettings settings, Blobs blobs) {
        Api.Platform platform = Api.Platform.newBuilder()
                .addAllProperties(pairs(settings.platform()))
                .build();
        // Version 2.0 reads the first two lists of outputs and the command's platform; later ones read the others.
        Api.Command command = Api.Command.newBuilder()
                .addAllArguments(action.arguments())
                .addAllEnvironment(pairs(action.environment()))
                .addAllOutputFiles(sorted(action.outputFiles()))
                .addAllOutputDirectories(sorted(action.outputDirs()))
                .addAllOutputPaths(sorted(Sets.union(action.outputFiles(), action.outputDirs())))
                .setPlatform(platform)
                .build();
        return blobs.add(Api.Action.newBuilder()
                .setCommand(blobs.add(command))
                .setInputRoot(tree(action.inputs(), blobs))
                .setTimeout(
                        Api.Time.newBuilder().setSeconds(settings.runTimeout().toSeconds()))
                .setDoNotCache(action.caching() == RemoteAction.Caching.NONE)
                .setSalt(ByteString.copyFromUtf8(action.salt()))
                .setPlatform(platform)
                .build());
    }

    private static List<String> sorted(Set<String> names) {
        return names.stream().sorted(ORDER).toList();
    }

    private static List<Api.Pair> pairs(Map<String, String> values) {
        return sorted(values.keySet()).stream()
                .map(name -> Api.Pair.newBuilder()
                        .setName(name)
                        .setValue(values.get(name))
                        .build())
                .toList();
    }

    private static Api.Digest tree(Map<String, RemoteAction.Input> inputs, Blobs blobs) {
        Node root = new Node();
        inputs.forEach((path, input) -> {
            List<String> names = Splitter.on('/').splitToList(path);
            Node parent = root;
            for (String name : input instanceof RemoteAction.Directory ? names : names.subList(0, names.size() - 1)) {
                parent = parent.directories.computeIfAbsent(name, unused -> new Node());
            }
            Api.FileNode.Builder node = Api.FileNode.newBuilder().setName(Iterables.getLast(names));
            if (input instanceof RemoteAction.File file) {
                parent.files.put(
                        node.getName(),
                        node.setDigest(blobs.add(file))
                                .setExecutable(file.executable())
                                .build());
            } else if (input instanceof RemoteAction.Text text) {
                parent.files.put(
                        node.getName(),
                        node.setDigest(blobs.add(text.text().getBytes(UTF_8))).build());
            }
        });
        return digestOf(root, blobs);
    }

    private static Api.Digest digestOf(Node node, Blobs blobs) {
        Api.Directory.Builder directory = Api.Directory.newBuilder().addAllFiles(node.files.values());
        node.directories.forEach((name, child) -> directory.addDirectories(
                Api.DirectoryNode.newBuilder().setName(name).setDigest(digestOf(child, blobs))));
        return blobs.add(directory.build());
    }
}
