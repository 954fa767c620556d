package kit.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PropertyTest {
    @Test
    void theDefaultHoldsUntilAValueIsSetAndDoesNotStandInForAnAbsentProvider() {
        Property<String> property = Property.withDefault("default");
        assertThat(property.get()).isEqualTo("default");
        property.set("set");
        assertThat(property.defaultTo("later").get()).isEqualTo("set");
        property.set(Property.empty());
        assertThat(property.isPresent()).isFalse();
    }

    @Test
    void derivedProvidersAreLiveAndPassAbsenceOn() {
        Property<Integer> number = Property.empty();
        Provider<String> text = number.filter(n -> n > 0)
                .zip(Provider.of("#"), (n, mark) -> mark + n)
                .flatMap(Provider::of)
                .orElse("none");
        assertThat(text.get()).isEqualTo("none");
        number.set(2);
        assertThat(text.get()).isEqualTo("#2");
        number.set(-2);
        assertThat(text.get()).isEqualTo("none");
    }

    @Test
    void addingKeepsTheDefaultAndSettingReplacesAll() {
        ListProperty<String> list =
                ListProperty.<String>empty().add("b").defaultTo(List.of("a")).add(Provider.of("c"));
        assertThat(list.get()).containsExactly("a", "b", "c");
        List<String> given = new ArrayList<>(List.of("x"));
        list.set(given);
        given.add("too late");
        assertThat(list.get()).containsExactly("x");
        assertThat(list.add(Property.empty()).isPresent()).isFalse();
        assertThat(SetProperty.<Integer>empty().add(2).addAll(List.of(1, 2)).get())
                .containsExactly(2, 1);
        assertThat(MapProperty.<String, Integer>empty()
                        .put("k", 1)
                        .put("k", Provider.of(2))
                        .get())
                .isEqualTo(Map.of("k", 2));
    }

    @Test
    void aValueThatNeedsItselfIsAnErrorAndNoOverflow() {
        Property<String> property = Property.withDefault("a");
        property.set(property.map(text -> text + "b"));
        assertThatThrownBy(property::get)
                .isInstanceOf(BuildException.class)
                .hasMessageStartingWith("a value depends on itself");
        FileCollection files = FileCollection.empty();
        assertThatThrownBy(files.from(files)::files).hasMessageStartingWith("a value depends on itself");
    }
}
