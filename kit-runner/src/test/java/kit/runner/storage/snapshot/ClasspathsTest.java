package kit.runner.storage.snapshot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import kit.api.tree.Root;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

class ClasspathsTest {
    @TempDir
    Path dir;

    private Snapshots snapshots;
    private Classpaths classpaths;

    @BeforeEach
    void setUp() {
        snapshots = new Snapshots(new FileHashes(dir.resolve("hashes")));
        classpaths = new Classpaths(snapshots, new PortablePaths(dir), Map.of());
    }

    private Root jar(String name, String entry) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(dir.resolve(name)))) {
            zip.putNextEntry(new ZipEntry(entry));
        }
        return Root.of(dir.resolve(name));
    }

    private Hash hash(Root jar) {
        return classpaths.normalize(jar, snapshots.readAgain(jar), true).hash();
    }

    @Test
    void aJarsNameCountsWithoutItsVersion() throws IOException {
        assertThat(hash(jar("core-1.0.jar", "a")))
                .isEqualTo(hash(jar("core-2.1-SNAPSHOT.jar", "a")))
                .isEqualTo(hash(jar("core.jar", "a")))
                .isNotEqualTo(hash(jar("other-1.0.jar", "a")));
    }

    @Test
    void aJarThatChangesAfterItWasHashedIsRefused() throws IOException {
        Root jar = jar("core.jar", "a");
        Listing before = snapshots.readAgain(jar);
        jar("core.jar", "other");
        assertThatThrownBy(() -> classpaths.normalize(jar, before, false))
                .hasMessageContaining("core.jar changed while it was being read");
    }

    @Test
    void aParametersDebugNameIsApiAndALocalVariablesIsNot() {
        assertThat(ClassApi.of(classWith("a", "x")))
                .isEqualTo(ClassApi.of(classWith("a", "y")))
                .isNotEqualTo(ClassApi.of(classWith("b", "x")));
    }

    private static byte[] classWith(String parameter, String local) {
        ClassWriter writer = new ClassWriter(0);
        writer.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, "A", null, "java/lang/Object", null);
        MethodVisitor method = writer.visitMethod(Opcodes.ACC_PUBLIC, "f", "(I)V", null, null);
        Label start = new Label();
        method.visitLabel(start);
        method.visitLdcInsn(local);
        method.visitInsn(Opcodes.RETURN);
        method.visitLocalVariable(parameter, "I", null, start, start, 1);
        method.visitLocalVariable(local, "I", null, start, start, 2);
        return writer.toByteArray();
    }
}
