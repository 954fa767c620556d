package kit.runner.tooling.importer;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Something that the import did not carry over, and what follows from that. */
public record Note(Consequence consequence, String text) {
    /** The groups of notes, the most serious first. */
    public enum Consequence {
        ARTIFACT("changes the artifact"),
        TESTS("changes the tests"),
        CHECK("is a check"),
        PRIVATE("has to be set on each machine"),
        NONE("has no effect on a build");

        private final String words;

        Consequence(String words) {
            this.words = words;
        }

        /** Whether Build.java fails until the user has dealt with such a note. */
        public boolean failsTheBuild() {
            return this == ARTIFACT || this == TESTS;
        }
    }

    /** Lines with a heading for each consequence. */
    public static List<String> grouped(Collection<Note> notes) {
        List<String> lines = new ArrayList<>();
        for (Consequence consequence : Consequence.values()) {
            List<String> texts = notes.stream()
                    .filter(note -> note.consequence == consequence)
                    .map(note -> "  " + note.text.replaceAll("\\s+", " "))
                    .toList();
            if (!texts.isEmpty()) {
                lines.add("Not carried over from Maven, and " + consequence.words
                        + (consequence.failsTheBuild() ? ". The build fails until you mend or delete its line:" : ":"));
                lines.addAll(texts);
            }
        }
        return lines;
    }
}
