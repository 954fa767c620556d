package kit.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class PropertyTest {
    @Test
    void anAbsentProviderDoesNotFallBackToTheDefault() {
        Property<String> property = Property.withDefault("default");
        property.set(Property.<String>empty());
        assertThat(property.getOrNull()).isNull();
        assertThatThrownBy(property::get)
                .isInstanceOf(BuildException.class)
                .hasMessageStartingWith("there is no value for a property, which nothing sets");
    }

    @Test
    void aLockedPropertyRejectsChangesButStillFollowsItsProvider() {
        Property<String> source = Property.withDefault("a");
        Property<String> locked = Property.withDefault(source.map(text -> text + "!"));
        locked.lock();
        source.set("b");
        assertThat(locked.get()).isEqualTo("b!");
        assertThatThrownBy(() -> locked.set("c"))
                .isInstanceOf(BuildException.class)
                .hasMessageEndingWith("cannot be changed");
    }

    @Test
    void aValueThatDependsOnItselfIsAnError() {
        Property<Integer> count = Property.empty();
        count.set(count.map(number -> number + 1));
        assertThatThrownBy(count::get).hasMessageStartingWith("a value depends on itself");
    }

    @Test
    void addingKeepsAListsDefaultAndSettingReplacesEverything() {
        ListProperty<String> list = ListProperty.<String>empty().add("added").defaultTo(List.of("default"));
        assertThat(list.get()).containsExactly("default", "added");
        list.set(List.of("set"));
        assertThat(list.get()).containsExactly("set");
        assertThat(list.add(Property.<String>empty()).isPresent()).isFalse();
    }

    @Test
    void unorderedCollectionsAreSortedSoThatEveryJvmAgrees() {
        assertThat(ListProperty.<String>empty()
                        .addAll(Set.of("d", "b", "a", "c"))
                        .get())
                .containsExactly("a", "b", "c", "d");
        assertThat(MapProperty.<String, Integer>empty()
                        .putAll(Map.of("c", 1, "a", 2, "b", 3))
                        .get()
                        .keySet())
                .containsExactly("a", "b", "c");
    }
}
