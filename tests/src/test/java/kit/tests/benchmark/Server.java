package kit.tests.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The time from saving a method body to the changed HTTP answer of a Spring Boot service. */
final class Server {
    private static final String BOOT = "org.springframework.boot:spring-boot-";
    private static final String SOURCE = "src/main/java/demo/Answer.java";
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    /** Boot's own plugins start a service with this option. */
    private static final String QUICK_START = "-XX:TieredStopAtLevel=1";

    private static final int WARM_UP = 2;
    private static final int ROUNDS = 9;

    private final Tools tools;
    private final List<Process> started = new ArrayList<>();
    private final List<Tool> toStop = new ArrayList<>();
    private int edits;

    private record Service(Path dir, int port) {}

    Server(Tools tools) {
        this.tools = tools;
    }

    void run() throws Exception {
        try {
            Map<String, Service> watched = new LinkedHashMap<>();
            watched.put("kit --hot-swap", underKit("--hot-swap"));
            watched.put("kit --watch", underKit("--watch"));
            if (Shell.has("gradle")) {
                watched.put("devtools", underGradle());
            }
            Service plain = write("plain");
            Tool builder = tools.kit(plain.dir(), "installDist");
            builder.build();
            builder.stop();
            Map<String, List<Double>> times = new LinkedHashMap<>();
            for (int round = 0; round < WARM_UP + ROUNDS; round++) {
                if (round == WARM_UP) {
                    times.clear();
                }
                for (Map.Entry<String, Service> service : watched.entrySet()) {
                    times.computeIfAbsent(service.getKey(), unused -> new ArrayList<>())
                            .add(edit(service.getValue()));
                }
                times.computeIfAbsent("java", unused -> new ArrayList<>()).add(startPlain(plain, List.of()));
                times.computeIfAbsent("java " + QUICK_START, unused -> new ArrayList<>())
                        .add(startPlain(plain, List.of(QUICK_START)));
            }
            report(times);
        } finally {
            for (Tool tool : toStop) {
                tool.stop();
            }
            started.forEach(Process::destroyForcibly);
        }
    }

    private static void report(Map<String, List<Double>> times) {
        Map<String, Double> medians = new LinkedHashMap<>();
        times.forEach((name, seconds) -> {
            medians.put(name, Race.median(seconds));
            System.err.println(name + ": "
                    + seconds.stream()
                            .map(one -> String.format(Locale.ROOT, "%.2f", one))
                            .toList());
        });
        double swap = medians.get("kit --hot-swap");
        double devtools = medians.getOrDefault("devtools", Double.NaN);
        System.out.printf(
                Locale.ROOT,
                "| A Spring Boot service | save to answer, with `--hot-swap` | kit %.2f, devtools %.2f | %.2f of devtools | 0.25%s |%n",
                swap,
                devtools,
                swap / devtools,
                swap / devtools <= 0.25 ? "" : ", missed");
        double restart = medians.get("kit --watch");
        for (String peer : List.of("java", "java " + QUICK_START)) {
            double more = restart - medians.get(peer);
            System.out.printf(
                    Locale.ROOT,
                    "| A Spring Boot service | save to answer, with a restart | kit %.2f, %s %.2f | %+.2f s | +0.5 s%s |%n",
                    restart,
                    peer,
                    medians.get(peer),
                    more,
                    more <= 0.5 ? "" : ", missed");
        }
    }

    private Service underKit(String option) throws Exception {
        Service service = write(option.substring(2));
        Tool kit = tools.kit(service.dir());
        toStop.add(kit);
        start(
                service,
                Stream.concat(kit.launcher().stream(), Stream.of("start", option))
                        .toList());
        awaitAnswer(service, "edit0");
        return service;
    }

    /** As Boot's manual has it: the service runs with devtools as bootRun would start it, and a continuous build compiles. */
    private Service underGradle() throws Exception {
        Service service = write("gradle");
        Shell.write(service.dir().resolve("settings.gradle"), "");
        Shell.write(service.dir().resolve("build.gradle"), """
                plugins { id 'java' }
                repositories { mavenCentral() }
                dependencies {
                    implementation platform('%1$sdependencies:4.0.3')
                    implementation '%1$sstarter-webmvc'
                    runtimeOnly '%1$sdevtools'
                }
                tasks.register('libs', Sync) { from configurations.runtimeClasspath; into 'libs' }
                """.formatted(BOOT));
        List<String> launcher = List.of("gradle", "--daemon", "--configuration-cache");
        Tool gradle = new Tool(
                "Gradle",
                service.dir(),
                launcher,
                List.of("classes", "libs"),
                List.of(),
                List.of("--stop"),
                List.of(),
                text -> text,
                "");
        toStop.add(gradle);
        gradle.build();
        start(
                service,
                Stream.concat(launcher.stream(), Stream.of("--offline", "--continuous", "classes"))
                        .toList());
        String classpath = String.join(File.pathSeparator, "build/classes/java/main", "build/resources/main", "libs/*");
        start(
                service,
                List.of(JAVA, QUICK_START, "-Dspring.devtools.livereload.enabled=false", "-cp", classpath, "demo.App"));
        awaitAnswer(service, "edit0");
        return service;
    }

    private double edit(Service service) throws Exception {
        Shell.awaitQuiet();
        String word = "edit" + ++edits + ".";
        long start = System.nanoTime();
        Shell.write(service.dir().resolve(SOURCE), answer(word));
        awaitAnswer(service, word);
        return (System.nanoTime() - start) / 1e9;
    }

    private double startPlain(Service service, List<String> options) throws Exception {
        List<String> command = new ArrayList<>(List.of(JAVA));
        command.addAll(options);
        command.addAll(List.of("-cp", "build/install/plain/lib/*", "demo.App"));
        Shell.awaitQuiet();
        long start = System.nanoTime();
        Process process = start(service, command);
        awaitAnswer(service, "edit0");
        double seconds = (System.nanoTime() - start) / 1e9;
        process.destroy();
        process.waitFor();
        return seconds;
    }

    private Process start(Service service, List<String> command) throws IOException {
        Process process = Shell.builder(service.dir(), command)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(logOf(service).toFile()))
                .start();
        started.add(process);
        return process;
    }

    private static Path logOf(Service service) {
        return Path.of(service.dir() + ".log");
    }

    private static void awaitAnswer(Service service, String word) throws Exception {
        long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(3);
        while (System.nanoTime() < deadline) {
            try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), service.port())) {
                socket.setSoTimeout(10_000);
                socket.getOutputStream().write("GET / HTTP/1.0\r\n\r\n".getBytes(UTF_8));
                if (new String(socket.getInputStream().readAllBytes(), UTF_8).contains(word)) {
                    return;
                }
            } catch (IOException e) {
                // The service is starting.
            }
            Thread.sleep(20);
        }
        throw new IOException("no answer with " + word + ":\n" + Files.readString(logOf(service)));
    }

    private static String answer(String word) {
        return """
                package demo;
                import org.springframework.web.bind.annotation.*;
                @RestController class Answer { @GetMapping("/") String get() { return "%s"; } }
                """.formatted(word);
    }

    private Service write(String name) throws IOException {
        int port;
        try (ServerSocket free = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        return new Service(
                tools.place("server", name, dir -> {
                    Shell.write(dir.resolve(SOURCE), answer("edit0"));
                    Shell.write(dir.resolve("src/main/java/demo/App.java"), """
                    package demo;
                    @org.springframework.boot.autoconfigure.SpringBootApplication
                    public class App { public static void main(String[] a) { org.springframework.boot.SpringApplication.run(App.class, a); } }
                    """);
                    Shell.write(
                            dir.resolve("src/main/resources/application.properties"),
                            "server.address=127.0.0.1\nserver.port=" + port);
                    Projects.kitBuild(dir, """
                    project.apply(JavaApplication.class).dependencies.platform("%1$sdependencies:4.0.3").implementation("%1$sstarter-webmvc");
                    project.apply(kit.ship.SpringBoot.class);
                    """.formatted(BOOT), "");
                }),
                port);
    }
}
