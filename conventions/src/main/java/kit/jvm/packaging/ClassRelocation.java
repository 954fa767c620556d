package kit.jvm.packaging;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;

/** Rewrites one class file for a {@link Relocation}: its references, its string constants, and its switches on those strings. */
final class ClassRelocation extends Remapper {
    private static final int STRING_CONSTANT = 8;
    /** A field's or a method's descriptor or generic signature. A serializable lambda compares those of its method as strings. */
    private static final Pattern DESCRIPTOR = Pattern.compile("[(<\\[L]\\S*;\\S*");

    private static final Pattern TYPE_IN_DESCRIPTOR = Pattern.compile("L([^;<:]+)(?=[;<])");

    private final Relocation relocation;

    private ClassRelocation(Relocation relocation) {
        super(Opcodes.ASM9);
        this.relocation = relocation;
    }

    static byte[] rewrite(byte[] classFile, Relocation relocation) {
        ClassRelocation remapper = new ClassRelocation(relocation);
        ClassReader reader = new ClassReader(classFile);
        Map<Integer, Integer> hashes = remapper.changedHashes(reader);
        ClassWriter writer = new ClassWriter(0);
        ClassVisitor switches = new ClassVisitor(Opcodes.ASM9, writer) {
            @Override
            public MethodVisitor visitMethod(
                    int access,
                    String name,
                    String descriptor,
                    @Nullable String signature,
                    String @Nullable [] exceptions) {
                return new StringSwitches(super.visitMethod(access, name, descriptor, signature, exceptions), hashes);
            }
        };
        reader.accept(new ClassRemapper(hashes.isEmpty() ? writer : switches, remapper), 0);
        return writer.toByteArray();
    }

    @Override
    public String map(String internalName) {
        return relocation.name(internalName);
    }

    @Override
    public Object mapValue(Object value) {
        return value instanceof String constant ? string(constant) : super.mapValue(value);
    }

    /** A string constant may be a name, an absolute resource path or a descriptor. */
    private String string(String text) {
        if (DESCRIPTOR.matcher(text).matches()) {
            return TYPE_IN_DESCRIPTOR
                    .matcher(text)
                    .replaceAll(type -> Matcher.quoteReplacement("L" + relocation.name(type.group(1))));
        }
        return text.startsWith("/") ? "/" + relocation.name(text.substring(1)) : relocation.name(text);
    }

    /** The new hash code of each string constant that changes, by the old one. */
    private Map<Integer, Integer> changedHashes(ClassReader reader) {
        Map<Integer, Integer> hashes = new HashMap<>();
        char[] buffer = new char[reader.getMaxStringLength()];
        for (int item = 1; item < reader.getItemCount(); item++) {
            if (reader.getItem(item) > 0 && reader.readByte(reader.getItem(item) - 1) == STRING_CONSTANT) {
                String text = (String) reader.readConst(item, buffer);
                if (!string(text).equals(text)) {
                    hashes.put(text.hashCode(), string(text).hashCode());
                }
            }
        }
        return hashes;
    }

    /** A switch on strings is compiled to a switch on their hash codes, which have changed with the strings. */
    private static final class StringSwitches extends MethodVisitor {
        private final Map<Integer, Integer> hashes;
        private boolean afterHashCode;

        StringSwitches(MethodVisitor next, Map<Integer, Integer> hashes) {
            super(Opcodes.ASM9, next);
            this.hashes = hashes;
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
            afterHashCode = owner.equals("java/lang/String") && name.equals("hashCode");
            super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
        }

        @Override
        public void visitVarInsn(int opcode, int variable) {
            afterHashCode = false;
            super.visitVarInsn(opcode, variable);
        }

        @Override
        public void visitTableSwitchInsn(int min, int max, Label otherwise, Label... labels) {
            if (afterHashCode) {
                visitLookupSwitchInsn(otherwise, IntStream.rangeClosed(min, max).toArray(), labels);
            } else {
                super.visitTableSwitchInsn(min, max, otherwise, labels);
            }
        }

        @Override
        public void visitLookupSwitchInsn(Label otherwise, int[] keys, Label[] labels) {
            Map<Integer, Label> cases = new TreeMap<>();
            for (int i = 0; i < keys.length; i++) {
                if (!labels[i].equals(otherwise)) {
                    cases.put(afterHashCode ? hashes.getOrDefault(keys[i], keys[i]) : keys[i], labels[i]);
                }
            }
            afterHashCode = false;
            super.visitLookupSwitchInsn(
                    otherwise,
                    cases.keySet().stream().mapToInt(key -> key).toArray(),
                    cases.values().toArray(Label[]::new));
        }
    }
}
