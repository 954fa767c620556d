package kit.runner.engine.declarations;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import kit.api.Cacheable;
import kit.api.Classpath;
import kit.api.FileCollection;
import kit.api.Input;
import kit.api.InputFile;
import kit.api.InputFiles;
import kit.api.Internal;
import kit.api.Option;
import kit.api.OutputFile;
import kit.api.OutputValue;
import kit.api.Property;
import kit.api.TaskAction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@SuppressWarnings("unused") // The members are only read by reflection.
class BeanTypeTest {
    static class FilesAsValue {
        @Input
        FileCollection a;
    }

    static class TextAsFile {
        @InputFile
        String a;
    }

    static class TextAsFiles {
        @InputFiles
        String a;
    }

    static class PlainOutputValue {
        @OutputValue
        String a;
    }

    static class PlainOption {
        @Input
        @Option
        String a;
    }

    static class Unmarked {
        Property<String> a;
    }

    static class MarkedTwice {
        @Input
        @Internal
        String a;
    }

    static class OptionAlone {
        @Option
        String a;
    }

    static class SharedOutput {
        @OutputFile
        static Path a;
    }

    static class NoGetter {
        @Input
        void a() {}
    }

    static class ActionWithText {
        @TaskAction
        void a(String text) {}
    }

    static class SameOption {
        @Input
        @Option
        Property<String> dryRun;

        @Input
        @Option("dry-run")
        Property<String> other;
    }

    static class Base {
        @Input
        String hidden;

        @Input
        String overridden() {
            return "";
        }

        @TaskAction
        void work() {}

        @TaskAction
        private void own() {}
    }

    @Cacheable
    static class Derived extends Base {
        @Classpath(apiOnly = true)
        List<Path> hidden;

        @Override
        @Input(optional = true)
        String overridden() {
            return "";
        }

        @Override
        @TaskAction
        void work() {}

        @TaskAction
        private void own() {}
    }

    static class Further extends Derived {}

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            FilesAsValue     | Mark files with @InputFiles.
            TextAsFile       | Make it a PathProperty.
            TextAsFiles      | Make it a FileCollection.
            PlainOutputValue | Make it a Property.
            PlainOption      | An @Option is a Property.
            Unmarked         | Mark it as an input or output, such as @Input or @OutputFile, or else as @Internal.
            MarkedTwice      | Keep one.
            OptionAlone      | Add @Input, or else @Internal.
            SharedOutput     | Remove 'static'.
            NoGetter         | It must take nothing and return the value.
            ActionWithText   | It may take nothing, or one InputChanges.
            SameOption       | Name one of them otherwise, as in @Option("other").
            """)
    void aMisusedAnnotationIsOneProblemWithItsFix(String name, String fix) throws ClassNotFoundException {
        assertThat(BeanType.of(Class.forName(getClass().getName() + "$" + name)).problems())
                .singleElement()
                .asString()
                .endsWith("\n" + fix);
    }

    @Test
    void aHiddenMemberStillCountsAndAnOverriddenOneIsReplaced() {
        BeanType type = BeanType.of(Derived.class);
        assertThat(type.problems()).isEmpty();
        assertThat(type.accessors().stream().collect(Collectors.toMap(Accessor::name, Accessor::marking)))
                .isEqualTo(Map.of(
                        "hidden", MemberAnnotation.required(Role.API_CLASSPATH),
                        "super.hidden", MemberAnnotation.required(Role.VALUE),
                        "overridden", new MemberAnnotation(Role.VALUE, true, false)));
        assertThat(type.actions().keySet()).containsExactly("own", "work", "own (2)");
    }

    @Test
    void aSubclassDoesNotInheritCacheable() {
        assertThat(BeanType.of(Derived.class).isCacheable()).isTrue();
        assertThat(BeanType.of(Further.class).isCacheable()).isFalse();
    }
}
