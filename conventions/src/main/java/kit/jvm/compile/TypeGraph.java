package kit.jvm.compile;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Name;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.UnionType;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/**
 * Follows types to the classes behind them. It stops at the JDK and at jars, whose classes it must not make javac load:
 * that could raise warnings of its own. For a like reason it never asks a method for its parameters, only for its type.
 */
final class TypeGraph {
    private final Elements elements;
    private final Set<String> topLevel = new HashSet<>();
    private final OverlayFileManager files;
    private final Map<Element, Optional<String>> followed = new HashMap<>();

    TypeGraph(Elements elements, OverlayFileManager files) {
        this.elements = elements;
        this.files = files;
    }

    String nameOf(TypeElement type) {
        return nameIfFollowed(type).orElseThrow();
    }

    Optional<String> nameIfFollowed(TypeElement type) {
        Optional<String> known = followed.get(type);
        if (known == null) {
            String name = elements.getBinaryName(type).toString();
            boolean follows = files.isInDirectory(name) || isCompiledHere(name);
            known = follows ? Optional.of(name) : Optional.empty();
            followed.put(type, known);
        }
        return known;
    }

    /** Notes a top-level class of the sources. */
    void compiledHere(String name) {
        topLevel.add(name);
    }

    private boolean isCompiledHere(String name) {
        for (int end = name.length(); end > 0; end = name.lastIndexOf('$', end - 1)) {
            if (topLevel.contains(name.substring(0, end))) {
                return true;
            }
        }
        return false;
    }

    /** The followed classes of these types, and then all that they extend. */
    Set<TypeElement> withSupertypes(List<TypeMirror> types) {
        Set<TypeElement> found = new LinkedHashSet<>();
        Deque<TypeMirror> open = new ArrayDeque<>(types);
        while (!open.isEmpty()) {
            TypeMirror type = open.poll();
            switch (type.getKind()) {
                case INTERSECTION -> open.addAll(((IntersectionType) type).getBounds());
                case TYPEVAR -> open.add(((TypeVariable) type).getUpperBound());
                case DECLARED -> {
                    if (((DeclaredType) type).asElement() instanceof TypeElement element
                            && nameIfFollowed(element).isPresent()
                            && found.add(element)) {
                        open.add(element.getSuperclass());
                        open.addAll(element.getInterfaces());
                    }
                }
                default -> {}
            }
        }
        return found;
    }

    /**
     * Collects the classes that some types depend on: their components, supertypes, bounds, enclosing classes and
     * permitted subclasses.
     */
    final class Walk {
        private final Set<TypeMirror> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        private final Set<TypeElement> found = new HashSet<>();
        private final Deque<TypeMirror> open = new ArrayDeque<>();

        Set<TypeElement> found() {
            return found;
        }

        void addMethods(TypeElement type, Predicate<Name> chosen) {
            for (Element member : type.getEnclosedElements()) {
                if (member instanceof ExecutableElement && chosen.test(member.getSimpleName())) {
                    add(member.asType());
                }
            }
        }

        void add(TypeMirror start) {
            offer(start);
            while (!open.isEmpty()) {
                enter(open.pop());
            }
        }

        private void offer(@Nullable TypeMirror type) {
            if (type != null && !type.getKind().isPrimitive() && seen.add(type)) {
                open.push(type);
            }
        }

        private void enter(TypeMirror type) {
            switch (type.getKind()) {
                case DECLARED -> enterDeclared((DeclaredType) type);
                case ARRAY -> offer(((ArrayType) type).getComponentType());
                case INTERSECTION -> ((IntersectionType) type).getBounds().forEach(this::offer);
                case UNION -> ((UnionType) type).getAlternatives().forEach(this::offer);
                case TYPEVAR -> {
                    offer(((TypeVariable) type).getUpperBound());
                    offer(((TypeVariable) type).getLowerBound());
                }
                case WILDCARD -> {
                    offer(((WildcardType) type).getExtendsBound());
                    offer(((WildcardType) type).getSuperBound());
                }
                case EXECUTABLE -> {
                    ExecutableType method = (ExecutableType) type;
                    offer(method.getReturnType());
                    method.getParameterTypes().forEach(this::offer);
                    method.getThrownTypes().forEach(this::offer);
                }
                default -> {}
            }
        }

        private void enterDeclared(DeclaredType type) {
            type.getTypeArguments().forEach(this::offer);
            if (type.asElement() instanceof TypeElement element
                    && nameIfFollowed(element).isPresent()
                    && found.add(element)) {
                offer(element.asType());
                offer(element.getSuperclass());
                element.getInterfaces().forEach(this::offer);
                element.getPermittedSubclasses().forEach(this::offer);
                if (element.getEnclosingElement() instanceof TypeElement outer) {
                    offer(outer.asType());
                }
            }
        }
    }
}
