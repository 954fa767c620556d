package kit.jvm;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Modifier;
import java.util.List;
import java.util.stream.Stream;

/**
 * ChainedJar, ChainedZip and ChainedArchive cannot be one class: released convention jars call their methods by descriptors that
 * differ in the return type. So they are held to the same methods.
 */
class ChainedArchivesTest {
    private static List<String> methodsOf(Class<?> type) {
        return Stream.of(type.getDeclaredMethods())
                .filter(method -> !method.isSynthetic() && Modifier.isPublic(method.getModifiers()))
                .map(method -> method.getName() + List.of(method.getGenericParameterTypes()))
                .sorted()
                .toList();
    }

    @org.junit.jupiter.api.Test
    void theyOverrideTheSameMethods() throws ClassNotFoundException {
        List<String> expected = methodsOf(Class.forName("kit.tasks.ChainedArchive"));
        assertThat(expected).isNotEmpty();
        assertThat(methodsOf(ChainedZip.class)).isEqualTo(expected);
        assertThat(methodsOf(ChainedJar.class)).containsAll(expected);
    }
}
