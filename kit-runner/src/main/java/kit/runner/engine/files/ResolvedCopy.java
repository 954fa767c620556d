package kit.runner.engine.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import kit.api.BuildException;
import kit.api.CopyPlan;
import kit.api.CopySpec;
import kit.api.internal.files.FileNode;
import kit.api.platform.Deleter;
import kit.api.platform.FileNames;
import kit.api.platform.FileStat;
import kit.api.tree.Patterns;
import kit.api.tree.Root;
import kit.api.tree.TreeWalker;
import kit.runner.storage.cache.Entry;
import kit.runner.storage.disk.Directories;

/** A {@link CopyPlan}: works out all entries first, so that a bad one is found before anything is written. */
final class ResolvedCopy implements CopyPlan {
    private final NavigableMap<String, Entry> entries = new TreeMap<>();
    private final List<Path> sourceRoots = new ArrayList<>();
    private final GuardedDeleter deleter;

    ResolvedCopy(List<SpecLeaf> leaves, List<Path> hidden, GuardedDeleter deleter) {
        this.deleter = deleter;
        Map<String, PendingCopy> files = new LinkedHashMap<>();
        Map<String, Integer> dirModes = new HashMap<>();
        for (SpecLeaf leaf : leaves) {
            collect(leaf, hidden, files, dirModes);
        }
        files.forEach((path, file) -> entries.put(path, file.entry()));
        dirModes.forEach((path, mode) -> {
            Entry clash = entries.put(path, new PendingCopy.Directory(path, mode));
            if (clash != null) {
                throw new BuildException("'" + path + "' would be both a directory and the file "
                        + clash.source().orElseThrow() + "\nRename or exclude one of them.");
            }
        });
    }

    private void collect(
            SpecLeaf leaf, List<Path> hidden, Map<String, PendingCopy> files, Map<String, Integer> dirModes) {
        String prefix = leaf.prefix();
        int dirMode = leaf.setting(rules -> rules.dirMode, 0755);
        List<Map<String, String>> tokens =
                leaf.chain().stream().map(spec -> spec.tokens.get()).toList();
        for (Root root : FileNode.of(leaf.sources()).roots()) {
            sourceRoots.add(root.path());
            TreeWalker.walk(root.without(hidden), warningOfUnreadable(leaf, (source, path, stat) -> {
                if (stat.isDirectory()) {
                    if (leaf.setting(rules -> rules.emptyDirs, true)) {
                        addDirectories(PendingCopy.normalized(prefix + path) + "/", dirMode, dirModes);
                    }
                    return;
                }
                PendingCopy file = new PendingCopy(source, path, stat, leaf, prefix);
                for (int i = 0; i < tokens.size(); i++) {
                    file.apply(leaf.chain().get(i).rules, tokens.get(i));
                }
                if (!file.isExcluded()) {
                    files.merge(file.path(), file, ResolvedCopy::choose);
                    addDirectories(file.path(), dirMode, dirModes);
                }
            }));
        }
    }

    private static TreeWalker.Visitor warningOfUnreadable(SpecLeaf leaf, TreeWalker.Visitor visitor) {
        return new TreeWalker.Visitor() {
            @Override
            public void visit(Path file, String path, FileStat stat) {
                visitor.visit(file, path, stat);
            }

            @Override
            public void unreadable(Path file) {
                leaf.chain()
                        .get(0)
                        .warn(file + " is left out, since it is a broken link, a device or a pipe\n"
                                + "Mend it, or exclude it.");
            }
        };
    }

    private static void addDirectories(String path, int mode, Map<String, Integer> dirModes) {
        int slash = path.lastIndexOf('/');
        while (slash > 0 && dirModes.putIfAbsent(path.substring(0, slash), mode) == null) {
            slash = path.lastIndexOf('/', slash - 1);
        }
    }

    private static PendingCopy choose(PendingCopy first, PendingCopy second) {
        if (second.policy() == CopySpec.Duplicates.FAIL && !first.source().equals(second.source())) {
            throw new BuildException(
                    "two files would both become '" + first.path() + "'\n" + first.source() + "\n" + second.source()
                            + "\nRename or exclude one, or choose with duplicates(CopySpec.Duplicates.KEEP_FIRST) or KEEP_LAST.");
        }
        return second.policy() == CopySpec.Duplicates.KEEP_LAST ? second : first;
    }

    @Override
    public List<Entry> entries() {
        return List.copyOf(entries.values());
    }

    @Override
    public void copyTo(Path destination) {
        refuseBadTargets(destination);
        Directories.create(destination);
        try {
            List<Entry> made = new ArrayList<>();
            for (Entry entry : entries.values()) {
                Path target = destination.resolve(entry.path());
                if (!entry.isDirectory()) {
                    write(entry, target);
                } else if (!Files.isDirectory(target) || entry.mode() != 0755) {
                    Directories.create(target);
                    made.add(0, entry);
                }
            }
            // Set the modes last, deepest directory first, since a mode may make a directory read-only.
            for (Entry dir : made) {
                FileStat.setMode(destination.resolve(dir.path()), dir.mode());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void refuseBadTargets(Path destination) {
        FileNames.refuseClash(destination, entries.keySet());
        Path real = Deleter.real(destination);
        Set<Path> sources = entries.values().stream()
                .flatMap(entry -> entry.source().stream())
                .collect(Collectors.toSet());
        for (Entry entry : entries.values()) {
            Path target = destination.resolve(entry.path());
            FileStat stat = FileStat.of(target, NOFOLLOW_LINKS);
            if (stat == null) {
                continue;
            }
            if (entry.isDirectory()) {
                if (stat.kind() == FileStat.Kind.LINK && !Deleter.real(target).startsWith(real)) {
                    throw new BuildException(
                            "'" + entry.path() + "' would land outside the destination, through the link " + target
                                    + "\nRemove the link, or copy to where it leads.");
                }
            } else if (stat.isDirectory()) {
                throw new BuildException("cannot write the file " + target
                        + ", since a directory is there\nRemove that directory, or rename the file.");
            } else if (sources.contains(target)
                    || Deleter.real(entry.source().orElseThrow()).equals(real.resolve(entry.path()))) {
                throw new BuildException("the copy would overwrite its own source, " + target
                        + "\nChoose a destination apart from the sources.");
            }
        }
    }

    private static void write(Entry entry, Path target) throws IOException {
        try (InputStream in = entry.open()) {
            // Replacing removes what is there first, so nothing is written through a link.
            Files.copy(in, target, StandardCopyOption.REPLACE_EXISTING);
        }
        FileStat.setMode(target, entry.mode());
    }

    @Override
    public void syncTo(Path destination, String... preserved) {
        deleter.removeStrays(destination, strayIn(destination, preserved));
        copyTo(destination);
    }

    @Override
    public List<Path> strayIn(Path destination, String... preserved) {
        deleter.refuseProject("sync into", destination, true);
        Path real = Deleter.real(destination);
        for (Path source : sourceRoots) {
            if (Deleter.real(source).startsWith(real)) {
                throw new BuildException("syncing into " + destination + " would delete the source " + source
                        + "\nChoose a destination apart from the sources.");
            }
        }
        List<Path> strays = new ArrayList<>();
        if (Files.isDirectory(destination)) {
            TreeWalker.walk(
                    Root.of(destination).narrowed(Patterns.ALL.excluding(preserved)),
                    (file, path, stat) -> {
                        Entry wanted = entries.get(path);
                        if (wanted == null || wanted.isDirectory() != stat.isDirectory()) {
                            strays.add(file);
                        }
                    },
                    NOFOLLOW_LINKS);
        }
        return strays;
    }
}
