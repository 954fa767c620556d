package kit.tests.resident;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Pattern;
import kit.tests.harness.Io;
import kit.tests.harness.Running;
import kit.tests.harness.Sandbox;

/** A program that answers each line of its input with its process id and what {@code Word.get()} returns, and the steps of a test with it. */
final class Talker {
    private static final String MAIN = """
            package p;
            public class Main {
                public static void main(String[] given) throws Exception {
                    String pid = java.lang.management.ManagementFactory.getRuntimeMXBean().getName().split("@")[0];
                    Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println(Farewell.text() + " " + pid)));
                    System.out.println("ready " + pid + ".");
                    java.io.BufferedReader in = new java.io.BufferedReader(new java.io.InputStreamReader(System.in));
                    for (String line = in.readLine(); line != null; line = in.readLine()) {
                        if (line.startsWith("exit")) System.exit(Integer.parseInt(line.substring(5)));
                        System.out.println(line + " " + pid + " " + w.Word.get() + ".");
                    }
                }
            }
            class Farewell { static String text() { return "farewell"; } }
            """;

    private Talker() {}

    /** The program is in the project app, and Word in the project words. */
    static void writeInto(Sandbox kit, String settings) {
        kit.write("app/src/main/java/p/Main.java", MAIN).build("""
                var words = project.subproject("words").apply(JavaLibrary.class);
                var app = project.subproject("app").apply(JavaApplication.class);
                app.mainClass.set("p.Main");
                app.dependencies.implementation(words.project());
                """ + settings);
        word(kit, "one", "");
    }

    static void word(Sandbox kit, String word, String members) {
        kit.write(
                "words/src/main/java/w/Word.java",
                "package w; public class Word { " + members + " public static String get() { return \"" + word
                        + "\"; } }");
    }

    /** Waits for the program's start of this number, and returns its process. */
    static ProcessHandle started(Running client, int number) {
        Sandbox.await(
                "start " + number,
                () -> !client.process().isAlive() || client.output().split("ready \\d+\\.", -1).length > number);
        List<String> pids = Pattern.compile("ready (\\d+)\\.")
                .matcher(client.output())
                .results()
                .map(found -> found.group(1))
                .toList();
        assertThat(pids).as(client.output()).hasSize(number);
        return ProcessHandle.of(Long.parseLong(pids.get(number - 1))).orElseThrow();
    }

    static void answers(Running client, ProcessHandle program, String word) {
        String question = "q" + System.nanoTime();
        say(client, question);
        client.awaitOutput(question + " ").awaitOutput(question + " " + program.pid() + " " + word + ".");
    }

    static void say(Running client, String line) {
        Io.run(client.input(line + "\n").process().getOutputStream()::flush);
    }

    static void awaitTimes(Running client, String text, int times) {
        Sandbox.await(
                "'" + text + "' was said " + times + " times",
                () -> !client.process().isAlive() || client.output().split(text, -1).length > times);
        assertThat(client.output().split(text, -1)).as(client.output()).hasSize(times + 1);
    }
}
