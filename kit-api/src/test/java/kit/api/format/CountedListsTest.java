package kit.api.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class CountedListsTest {
    private static DataInputStream input(String hex) {
        return new DataInputStream(new ByteArrayInputStream(HexFormat.of().parseHex(hex)));
    }

    @Test
    void aListIsItsLengthAndItsElements() throws IOException {
        assertThat(RecordLog.encode(out -> CountedLists.write(out, List.of("a", "bc"), out::writeUTF)))
                .asHexString()
                .isEqualTo("0000000200016100026263");
        DataInputStream in = input("0000000200016100026263");
        assertThat(CountedLists.read(in, in::readUTF)).containsExactly("a", "bc");
    }

    @Test
    void aNegativeLengthIsDamageAndNotAnEmptyList() {
        assertThatThrownBy(() -> CountedLists.read(input("ffffffff"), () -> ""))
                .isInstanceOf(IOException.class)
                .hasMessage("a list has the negative length -1");
    }

    @Test
    void bytesThatAreCutShortAreDamage() {
        assertThatThrownBy(() -> CountedLists.readBytes(input("7fffffff01"))).isInstanceOf(EOFException.class);
    }
}
