package kit.runner.engine.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import kit.api.Action;
import kit.api.CopyPlan;
import kit.api.CopySpec;
import kit.api.ExecResult;
import kit.api.ExecSpec;
import kit.api.FileCollection;
import kit.api.FileSource;
import kit.api.FileTree;
import kit.api.JavaExecSpec;
import kit.api.Project;
import kit.api.Provider;
import kit.api.RemoteExecution;
import kit.api.WorkerJob;
import kit.api.WorkerSpec;
import kit.api.internal.CodeFailure;
import kit.api.internal.Scope;
import kit.api.internal.files.FileNode;
import kit.api.internal.files.FileSet;
import kit.api.internal.files.PathNode;
import kit.api.internal.files.Tree;
import kit.runner.engine.files.ArchiveTrees;
import kit.runner.engine.files.GuardedDeleter;
import kit.runner.engine.files.SpecNode;
import kit.runner.engine.remote.RemoteTask;
import kit.runner.engine.worker.Workers;
import kit.runner.storage.disk.Directories;
import org.jspecify.annotations.Nullable;

/** A project's methods for files and processes. They delegate to {@code engine.files} and {@code engine.process}. */
abstract class ProjectFiles implements Project {
    private final BuildModel build;
    private final Path dir;

    ProjectFiles(BuildModel build, Path dir) {
        this.build = build;
        this.dir = dir;
    }

    public final BuildModel build() {
        return build;
    }

    @Override
    public final Path dir() {
        return dir;
    }

    @Override
    public final Path file(String path) {
        return dir.resolve(path).normalize();
    }

    @Override
    public final FileCollection files(String... paths) {
        return new FileSet(dir).from(paths);
    }

    @Override
    public final FileCollection files(FileSource source, FileSource... more) {
        return new FileSet(dir).from(source).from(more);
    }

    @Override
    public final FileCollection files(Path path, Path... more) {
        return new FileSet(dir).from(path).from(more);
    }

    @Override
    public final FileCollection files(Provider<Path> path) {
        return new FileSet(dir).from(path);
    }

    @Override
    public final FileTree fileTree(String path) {
        return fileTree(Path.of(path));
    }

    @Override
    public final FileTree fileTree(Path path) {
        return fileTree(Provider.of(path));
    }

    @Override
    public final FileTree fileTree(Provider<Path> path) {
        return new Tree(dir, new PathNode(path, dir, true));
    }

    @Override
    public final FileTree zipTree(String archive) {
        return zipTree(Path.of(archive));
    }

    @Override
    public final FileTree zipTree(Path archive) {
        return zipTree(Provider.of(archive));
    }

    @Override
    public final FileTree zipTree(Provider<Path> archive) {
        return archiveTree(ArchiveTrees.Format.ZIP, archive);
    }

    @Override
    public final FileTree zipTree(FileSource archives) {
        return new Tree(dir, build.environment().archives().contentOf(ArchiveTrees.Format.ZIP, FileNode.of(archives)));
    }

    @Override
    public final Provider<String> systemProperty(String name) {
        return OutsideValues.systemProperty(name);
    }

    @Override
    public final Provider<String> fileText(String path) {
        return fileText(Provider.of(Path.of(path)));
    }

    @Override
    public final Provider<String> fileText(Provider<Path> path) {
        return OutsideValues.fileText(path, dir);
    }

    @Override
    public final Provider<String> outputOf(String program, String... arguments) {
        return OutsideValues.outputOf(this, program, arguments);
    }

    @Override
    public final FileTree tarTree(String archive) {
        return tarTree(Path.of(archive));
    }

    @Override
    public final FileTree tarTree(Path archive) {
        return tarTree(Provider.of(archive));
    }

    @Override
    public final FileTree tarTree(Provider<Path> archive) {
        return archiveTree(ArchiveTrees.Format.TAR, archive);
    }

    private FileTree archiveTree(ArchiveTrees.Format format, Provider<Path> archive) {
        return new Tree(dir, build.environment().archives().contentOf(format, new PathNode(archive, dir, true)));
    }

    @Override
    public final CopySpec copySpec() {
        return new SpecNode(dir, deleter());
    }

    @Override
    public final void copy(Action<? super CopySpec> spec) {
        withDestination(spec, CopyPlan::copyTo);
    }

    @Override
    public final void sync(Action<? super CopySpec> spec) {
        withDestination(spec, CopyPlan::syncTo);
    }

    private void withDestination(Action<? super CopySpec> configuration, BiConsumer<CopyPlan, Path> operation) {
        SpecNode spec = new SpecNode(dir, deleter());
        CodeFailure.run(configuration, spec);
        Path destination = spec.takeDestination();
        operation.accept(spec.resolve(List.of(destination)), destination);
    }

    @Override
    public final boolean delete(String... paths) {
        return delete(files(paths));
    }

    @Override
    public final boolean delete(Path path) {
        return delete(new FileSet(dir).from(path));
    }

    @Override
    public final boolean delete(FileSource files) {
        return deleter().delete(FileNode.of(files).roots());
    }

    private GuardedDeleter deleter() {
        return new GuardedDeleter(
                () -> build.projects().stream().map(Project::dir).toList(),
                build::isDisposable,
                build.environment().removedFiles());
    }

    @Override
    public final Path mkdir(String path) {
        return mkdir(Path.of(path));
    }

    @Override
    public final Path mkdir(Path path) {
        return Directories.create(dir.resolve(path).normalize());
    }

    @Override
    public final ExecResult exec(Action<? super ExecSpec> spec) {
        return build.environment().processes().run(configured(ExecSpec::new, spec), dir);
    }

    @Override
    public final Path jdkHome(int version) {
        return build.jdks().find(version, this);
    }

    @Override
    public final ExecResult javaexec(Action<? super JavaExecSpec> spec) {
        return build.environment().processes().run(configured(JavaExecSpec::new, spec), dir);
    }

    @Override
    public final <R extends @Nullable Object> R inWorker(Action<? super WorkerSpec> spec, WorkerJob<R> job) {
        Path root = root().dir();
        Path files = build.environment().stateDir().resolve("workers");
        return service("kit.workers", Workers.class, () -> new Workers(files, root))
                .keepWarm()
                .whenIdle(Workers::rest)
                .get()
                .run(configured(WorkerSpec::new, spec), job, logger());
    }

    @Override
    public final Optional<RemoteExecution> remoteExecution() {
        return RemoteTask.current().map(RemoteExecution.class::cast);
    }

    private <S> S configured(Callable<S> constructor, Action<? super S> configuration) {
        S spec = Scope.of(this::dir, Scope.current().origin(), ProjectFiles.class)
                .call(constructor);
        CodeFailure.run(configuration, spec);
        return spec;
    }
}
