package kit.runner.engine.declarations;

import java.lang.annotation.Annotation;
import kit.api.Classpath;
import kit.api.Input;
import kit.api.InputDirectory;
import kit.api.InputFile;
import kit.api.InputFiles;
import kit.api.Internal;
import kit.api.LocalState;
import kit.api.Nested;
import kit.api.OutputDirectory;
import kit.api.OutputFile;
import kit.api.OutputValue;
import org.jspecify.annotations.Nullable;

/** The role and the flags that an input or output annotation gives a member. */
public record MemberAnnotation(Role role, boolean optional, boolean skipWhenEmpty) {
    public static MemberAnnotation required(Role role) {
        return new MemberAnnotation(role, false, false);
    }

    /** Null for an annotation that gives no role. */
    static @Nullable MemberAnnotation of(Annotation annotation) {
        if (annotation instanceof Input a) {
            return new MemberAnnotation(Role.VALUE, a.optional(), false);
        }
        if (annotation instanceof InputFile a) {
            return new MemberAnnotation(Role.FILE, a.optional(), a.skipWhenEmpty());
        }
        if (annotation instanceof InputDirectory a) {
            return new MemberAnnotation(Role.DIRECTORY, a.optional(), a.skipWhenEmpty());
        }
        if (annotation instanceof InputFiles a) {
            return new MemberAnnotation(Role.FILES, a.optional(), a.skipWhenEmpty());
        }
        if (annotation instanceof Classpath a) {
            return new MemberAnnotation(
                    a.apiOnly() ? Role.API_CLASSPATH : Role.CLASSPATH, a.optional(), a.skipWhenEmpty());
        }
        if (annotation instanceof Nested a) {
            return new MemberAnnotation(Role.NESTED, a.optional(), a.skipWhenEmpty());
        }
        if (annotation instanceof OutputFile a) {
            return new MemberAnnotation(Role.OUTPUT_FILE, a.optional(), false);
        }
        if (annotation instanceof OutputDirectory a) {
            return new MemberAnnotation(Role.OUTPUT_DIRECTORY, a.optional(), false);
        }
        if (annotation instanceof OutputValue a) {
            return new MemberAnnotation(Role.OUTPUT_VALUE, a.optional(), false);
        }
        if (annotation instanceof LocalState a) {
            return required(a.cached() ? Role.CACHED_STATE : Role.LOCAL_STATE);
        }
        return annotation instanceof Internal ? required(Role.INTERNAL) : null;
    }
}
