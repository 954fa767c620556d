package kit.api.internal.values;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import kit.api.FileCollection;
import kit.api.Provider;
import kit.api.internal.Origin;
import kit.api.internal.Problem;
import kit.api.internal.Producer;
import kit.api.internal.Scope;
import kit.api.internal.Wired;

/** A value that is computed from a collection's files, and carries its tasks. */
public final class OfFiles<T> extends Value<T> {
    /** An owner that counts files as its inputs once their paths reach it as text. */
    public interface Reader {
        void mentioned(List<Path> files);
    }

    private final FileCollection files;
    private final Function<List<Path>, T> function;
    private final String name;

    private OfFiles(FileCollection files, String name, Function<List<Path>, T> function) {
        this.files = files;
        this.name = name;
        this.function = function;
    }

    public static Provider<Path> single(FileCollection files) {
        Origin asked = Origin.here();
        return new OfFiles<>(files, "singleFile", all -> {
            if (all.size() != 1) {
                throw new Problem(
                        asked,
                        "singleFile() needs exactly one file, and there are " + all.size()
                                + all.stream()
                                        .limit(5)
                                        .map(file -> "\n  " + file)
                                        .collect(Collectors.joining())
                                + (all.isEmpty()
                                        ? ""
                                        : "\nNarrow them with filter(...). To leave out a library's dependencies, exclude(\"*:*\") them."));
            }
            return all.get(0);
        });
    }

    public static Provider<String> joined(FileCollection files) {
        return new OfFiles<>(files, "asPath", all -> {
            if (Scope.current().owner() instanceof Reader reader) {
                reader.mentioned(all);
            }
            return all.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
        });
    }

    @Override
    public T getOrNull() {
        return function.apply(files.files());
    }

    @Override
    public void visitProducers(Consumer<Producer> visitor) {
        Wired.of(files).visitProducers(visitor);
    }

    @Override
    public boolean awaitsTask() {
        return hasPendingProducer();
    }

    @Override
    public List<Object> definition() {
        return List.of(name, files);
    }

    @Override
    public Absence whyAbsent() {
        throw new IllegalStateException(name + "() is never absent");
    }
}
