package kit.runner.client.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import kit.runner.client.settings.StateDirectory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AddressTest {
    @TempDir
    File root;

    private Address written() throws IOException {
        StateDirectory.create(root);
        Address address = new Address(root.getPath(), "socket", 42, "identity", "libraries");
        address.write();
        return address;
    }

    @Test
    void aFileCutAtAnyByteIsIgnored() throws IOException {
        assertThat(written()).isEqualTo(Address.read(root));
        Path file = Address.fileIn(root).toPath();
        byte[] whole = Files.readAllBytes(file);
        for (int length = 0; length < whole.length; length++) {
            Files.write(file, Arrays.copyOf(whole, length));
            assertThat(Address.read(root)).as("cut at %d", length).isNull();
        }
    }

    @Test
    void aFileCopiedWithItsProjectIsIgnored(@TempDir File copy) throws IOException {
        written();
        StateDirectory.create(copy);
        Files.copy(Address.fileIn(root).toPath(), Address.fileIn(copy).toPath());
        assertThat(Address.read(copy)).isNull();
    }
}
