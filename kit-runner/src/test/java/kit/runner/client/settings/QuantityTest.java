package kit.runner.client.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuantityTest {
    @ParameterizedTest
    @CsvSource({"0,0", "5000,5000", "2k,2048", "3 MiB,3145728", "4GB,4294967296", "999999999999999T,9223372036854775807"
    })
    void unitsArePowersOf1024AndOverflowSaturates(String text, long amount) {
        assertThat(Quantity.parse("size", text)).isEqualTo(amount);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-1", "1.5G", "1P"})
    void anInvalidAmountNamesItsProperty(String text) {
        assertThatThrownBy(() -> Quantity.of(Map.of("max", text), "max", 1))
                .hasMessage("The property max is '" + text + "'. It takes an amount, such as 5000, 200M or 4G.");
    }

    @Test
    void aFlagWithoutAValueIsTrue() {
        assertThat(Quantity.flag(Map.of("on", ""), "on", false)).isTrue();
        assertThat(Quantity.flag(Map.of("on", " False "), "on", true)).isFalse();
        assertThat(Quantity.flag(Map.of(), "on", true)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"0,0 bytes", "1023,1023 bytes", "1536,1.5 KB", "1125899906842624,1024.0 TB"})
    void sizesArePrintedInTheLargestUnitThatFits(long count, String text) {
        assertThat(Quantity.bytes(count)).isEqualTo(text);
    }
}
