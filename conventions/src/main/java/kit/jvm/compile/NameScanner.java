package kit.jvm.compile;

import com.sun.source.tree.ExportsTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.OpensTree;
import com.sun.source.tree.ProvidesTree;
import com.sun.source.util.TreeScanner;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Name;
import org.jspecify.annotations.Nullable;

/** Collects the names that a file mentions, and markers for its use of whole packages and services. */
final class NameScanner extends TreeScanner<@Nullable Void, @Nullable Void> {
    private final Set<Name> identifiers = new HashSet<>();
    private final Set<String> implied = new HashSet<>();

    Set<Name> identifiers() {
        return identifiers;
    }

    List<String> all() {
        return Stream.concat(identifiers.stream().map(Name::toString), implied.stream())
                .toList();
    }

    @Override
    public @Nullable Void visitIdentifier(IdentifierTree tree, @Nullable Void unused) {
        identifiers.add(tree.getName());
        return null;
    }

    @Override
    public @Nullable Void visitMemberSelect(MemberSelectTree tree, @Nullable Void unused) {
        identifiers.add(tree.getIdentifier());
        if (tree.getIdentifier().charAt(0) == '*') {
            implied.add(SourceFacts.wholePackage(tree.getExpression().toString()));
        }
        return super.visitMemberSelect(tree, null);
    }

    @Override
    public @Nullable Void visitMemberReference(MemberReferenceTree tree, @Nullable Void unused) {
        identifiers.add(tree.getName());
        return super.visitMemberReference(tree, null);
    }

    @Override
    public @Nullable Void visitExports(ExportsTree tree, @Nullable Void unused) {
        implied.add(SourceFacts.wholePackage(tree.getPackageName().toString()));
        return null;
    }

    @Override
    public @Nullable Void visitOpens(OpensTree tree, @Nullable Void unused) {
        implied.add(SourceFacts.wholePackage(tree.getPackageName().toString()));
        return null;
    }

    @Override
    public @Nullable Void visitProvides(ProvidesTree tree, @Nullable Void unused) {
        implied.add(SourceFacts.PROVIDES);
        return super.visitProvides(tree, null);
    }
}
