package kit.runner.server.program;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.jar.JarOutputStream;
import java.util.zip.ZipEntry;
import kit.jdk.launch.JvmArguments;
import kit.jvm.worker.Frame;
import kit.jvm.worker.FrameFile;
import kit.jvm.worker.SwapAgent;
import kit.runner.engine.process.JavaProgram;
import kit.runner.server.program.ClasspathSnapshot.Difference;

/** kit's end of one program's {@link SwapAgent}. */
final class HotSwap {
    private static final Duration FOR_REPLY = Duration.ofSeconds(10);

    /** The classes that the program now has anew, or else why it must restart. */
    record Result(List<String> classes, Optional<String> obstacle) {
        static Result restart(String why) {
            return new Result(List.of(), Optional.of(why));
        }
    }

    private final Path dir;
    private final ClasspathSnapshot snapshot;
    private final FrameFile replies;

    /** How the code that the program runs differs from its snapshot, by entry and file. */
    private Map<String, Difference> swapped = Map.of();

    HotSwap(Path dir, ClasspathSnapshot snapshot) {
        this.dir = dir;
        this.snapshot = snapshot;
        replies = new FrameFile(dir.resolve(SwapAgent.REPLIES));
    }

    /** Writes the agent's jar, and returns the option that loads it; empty if this JVM can load no agent. */
    Optional<String> agentFor(JavaProgram program) throws IOException {
        Path jar = dir.resolve("agent.jar");
        try (JarOutputStream out = new JarOutputStream(
                Files.newOutputStream(jar),
                JvmArguments.manifest(
                        Map.of("Premain-Class", SwapAgent.class.getName(), "Can-Redefine-Classes", "true")))) {
            for (Class<?> type : List.of(SwapAgent.class, Frame.class, FrameFile.class, FrameFile.Sink.class)) {
                String name = type.getName().replace('.', '/') + ".class";
                out.putNextEntry(new ZipEntry(name));
                try (InputStream in = requireNonNull(type.getResourceAsStream("/" + name))) {
                    in.transferTo(out);
                }
            }
        }
        return JvmArguments.agent(program.java().jdk(), jar, program.workingDir())
                .map(option -> option + "=" + dir);
    }

    /** Gives the program the build's present classes, if they differ from its own only in method bodies. */
    Result bringUpTo(ProgramInputs now, BooleanSupplier isRunning) throws IOException, InterruptedException {
        Map<String, Difference> wanted = new HashMap<>();
        snapshot.differences(now).forEach(file -> wanted.put(file.entry() + "!" + file.name(), file));
        Map<String, Difference> all = new TreeMap<>();
        // A class that is as in the snapshot again must be swapped back.
        swapped.forEach(
                (key, file) -> all.put(key, new Difference(file.entry(), file.name(), file.before(), file.before())));
        all.putAll(wanted);
        ByteArrayOutputStream request = new ByteArrayOutputStream();
        List<String> classes = new ArrayList<>();
        for (Map.Entry<String, Difference> entry : all.entrySet()) {
            Difference file = entry.getValue();
            if (file.before().isEmpty()
                    || file.after().isEmpty()
                    || !file.name().endsWith(".class")
                    || file.name().startsWith("META-INF/")) {
                return Result.restart(described(file));
            }
            Difference earlier = swapped.get(entry.getKey());
            byte[] running = (earlier == null ? file.before() : earlier.after()).orElseThrow();
            if (Arrays.equals(running, file.after().get())) {
                continue;
            }
            ClassChange change = ClassChange.between(running, file.after().get());
            if (change.obstacle().isPresent()) {
                return Result.restart(change.obstacle().get());
            }
            classes.add(change.className());
            request.write(Frame.encode(
                    SwapAgent.CLASS,
                    change.className(),
                    snapshot.placeOf(file.entry()),
                    file.before().get(),
                    file.after().get(),
                    String.join(" ", change.methods())));
        }
        Optional<String> refusal = classes.isEmpty() ? Optional.empty() : send(request, isRunning);
        swapped = refusal.isEmpty() ? wanted : swapped;
        return new Result(classes, refusal);
    }

    private static String described(Difference file) {
        String name = file.name().isEmpty() ? file.entry().getFileName().toString() : file.name();
        return (name.endsWith(".class")
                        ? "the class " + name.replaceFirst(".class$", "").replace('/', '.')
                        : name)
                + (file.before().isEmpty() ? " is new" : file.after().isEmpty() ? " is gone" : " changed");
    }

    /** Returns why the agent swapped nothing, if it did not. */
    private Optional<String> send(ByteArrayOutputStream request, BooleanSupplier isRunning)
            throws IOException, InterruptedException {
        request.write(Frame.encode(SwapAgent.SWAP));
        Files.write(
                dir.resolve(SwapAgent.REQUESTS),
                request.toByteArray(),
                StandardOpenOption.CREATE,
                StandardOpenOption.APPEND);
        List<String> answers = new ArrayList<>();
        long deadline = System.nanoTime() + FOR_REPLY.toNanos();
        while (answers.isEmpty() && isRunning.getAsBoolean() && System.nanoTime() < deadline) {
            Thread.sleep(3);
            replies.catchUp(reply -> answers.add(reply.text(0)));
        }
        return answers.isEmpty()
                ? Optional.of("it did not answer")
                : Optional.of(answers.get(0)).filter(text -> !text.isEmpty());
    }
}
