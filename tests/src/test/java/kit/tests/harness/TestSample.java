package kit.tests.harness;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Cuts a real project's tests down to a seeded sample. */
public final class TestSample {
    private static final String DIR = "src/test/java/";
    private static final Pattern TYPE_NAME = Pattern.compile("\\b[A-Z]\\w+");

    private TestSample() {}

    /** Keeps this many test classes, and the test sources that they name, directly or not. */
    public static void keep(Sandbox project, int classes, long seed) {
        Map<String, String> unused = new TreeMap<>(project.contents(DIR));
        List<String> tests = new ArrayList<>(unused.keySet().stream()
                .filter(path -> path.endsWith("Test.java"))
                .toList());
        Collections.shuffle(tests, new Random(seed));
        Deque<String> needed = new ArrayDeque<>(tests.subList(0, classes));
        while (!needed.isEmpty()) {
            String text = unused.remove(needed.pop());
            if (text != null) {
                TYPE_NAME
                        .matcher(text)
                        .results()
                        .map(MatchResult::group)
                        .distinct()
                        .forEach(name -> unused.keySet().stream()
                                .filter(path -> path.endsWith("/" + name + ".java"))
                                .forEach(needed::add));
            }
        }
        unused.keySet().forEach(path -> project.delete(DIR + path));
    }
}
