package kit.jvm.compile;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.TreeScanner;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Hashes a file's text without its method bodies, which is all that an annotation processor can see of it. */
final class Outline {
    private Outline() {}

    static long of(CompilationUnitTree unit, SourcePositions positions) {
        StringBuilder text;
        try {
            text = new StringBuilder(unit.getSourceFile().getCharContent(true));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Deque<MethodTree> lastFirst = new ArrayDeque<>();
        new TreeScanner<@Nullable Void, @Nullable Void>() {
            @Override
            public @Nullable Void visitMethod(MethodTree method, @Nullable Void unused) {
                if (method.getBody() != null) {
                    lastFirst.push(method);
                }
                return null;
            }
        }.scan(unit, null);
        for (MethodTree method : lastFirst) {
            long start = positions.getStartPosition(unit, method.getBody());
            long end = positions.getEndPosition(unit, method.getBody());
            if (start >= 0 && end > start) {
                text.delete((int) start, (int) end);
            }
        }
        return ClassSummary.hash(text);
    }
}
