package kit.runner.execute;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import kit.api.Outcome;
import kit.api.internal.CodeFailure;
import kit.api.internal.Origin;
import kit.api.internal.Problem;
import kit.api.internal.Problems;
import kit.api.internal.TaskDefinition;
import kit.api.internal.files.Root;
import kit.runner.declare.BeanType;
import kit.runner.declare.Declarations;
import kit.runner.declare.Declared;
import kit.runner.declare.Role;
import kit.runner.history.Fingerprint;
import kit.runner.model.MethodAction;
import kit.runner.model.TaskModel;
import kit.runner.model.TaskSlot;
import kit.runner.snapshot.Hasher;
import kit.runner.snapshot.Listing;
import kit.runner.snapshot.ValueHasher;
import org.jspecify.annotations.Nullable;

/** Hashes the task's code, values and files, and those of its preparers. */
final class InputFingerprints implements Step {
    // The inputs that no member stands for. No field can have such a name.
    static final String CODE = "(code)";
    static final String TOOL = "(kit)";
    static final String LOCATION = "(location)";

    @Override
    public @Nullable Outcome apply(Work work) {
        work.inputs = new LinkedHashMap<>();

        if (!work.isTracked() && !work.wantsChanges()) {
            return null;
        }
        ValueHasher hasher = new ValueHasher(work.run.places());
        work.inputs.put(TOOL, work.run.tool());
        add(work, "", work.model, work.declarations(), hasher);
        for (TaskSlot<?> slot : work.preparers) {
            TaskModel preparer = slot.realize();
            Declarations declarations = Declarations.forRunning(preparer.task(), preparer.adHoc());
            List<Path> itsOutputs = declarations.where(Role::isWrittenPath).stream()
                    .map(Declared::path)
                    .filter(Objects::nonNull)
                    .toList();
            work.hiddenOutputs = itsOutputs;
            add(work, preparer.path() + " ", preparer, declarations, hasher);
            work.hiddenOutputs = List.of();
        }
        if (hasher.mentionsRoot()) {
            work.inputs.put(
                    LOCATION,
                    Fingerprint.of(new Hasher()
                            .add(work.run.places().root().toString())
                            .finish()));
        }
        return null;
    }

    private static void add(Work work, String prefix, TaskModel model, Declarations declarations, ValueHasher hasher) {
        work.inputs.put(prefix + CODE, Fingerprint.of(hasher.ofCode(codeOf(model, declarations))));
        List<Problem> problems = new ArrayList<>(0);
        for (Declared member : declarations.members()) {
            if (member.role() == Role.VALUE) {
                try {
                    work.inputs.put(prefix + member.name(), Fingerprint.of(hasher.ofValue(member.settle())));
                } catch (ValueHasher.Unsupported e) {
                    problems.add(
                            work.problem(
                                    member.origin(),
                                    "has an input '" + member.name() + "' that holds a " + e.getMessage()
                                            + ", which kit cannot compare between runs\nMap it to a string, number, enum, record, list or map, or mark it @Internal."));
                }
            } else if (member.role().isInputFiles()) {
                work.inputs.put(
                        prefix + member.name(), ofFiles(work, member.files().roots(), member.role(), work::listing));
            }
        }
        Problems.throwIfAny(problems);
    }

    private static List<@Nullable Object> codeOf(TaskModel model, Declarations declarations) {
        List<@Nullable Object> code = new ArrayList<>();
        for (Object bean : declarations.beans().values()) {
            code.add(bean.getClass());
            if (Origin.isUsers(bean.getClass().getName())) {
                BeanType.of(bean.getClass())
                        .plainFields()
                        .forEach(field -> code.add(CodeFailure.call(() -> field.get(bean))));
            }
        }
        for (TaskDefinition.Step step : model.definition().steps()) {
            code.add(step.action() instanceof MethodAction ? step.name() : step.action());
        }
        return code;
    }

    /**
     * On a classpath only content and order count. Elsewhere a root's name counts too: its path in the checkout, or the
     * last part of a path outside it, so that the hash is the same on another machine.
     */
    private static Fingerprint ofFiles(Work work, List<Root> roots, Role role, Function<Root, Listing> lister) {
        Hasher hasher = new Hasher();
        List<Fingerprint.Tree> trees = new ArrayList<>(roots.size());
        for (Root given : roots) {
            // A JVM sees the whole of a directory on its classpath, whoever wrote it.
            Root root = role.isClasspath() && !given.expanded() ? Root.of(given.path()) : given;
            Listing files = lister.apply(root);
            String name = work.run.places().name(root.path());
            Listing listing = role.isClasspath()
                    ? work.run.classpaths().normalize(root, files, role == Role.API_CLASSPATH)
                    : files;
            trees.add(new Fingerprint.Tree(name, listing));
            if (!listing.entries().isEmpty()) {
                boolean inside = root.path().startsWith(work.run.places().root());
                hasher.add(
                                role.isClasspath()
                                        ? ""
                                        : inside
                                                ? name
                                                : String.valueOf(root.path().getFileName()))
                        .add(listing.hash());
            }
        }
        return new Fingerprint(hasher.finish(), trees);
    }

    /** The files of these names, which an earlier run discovered, as they are now. */
    static Fingerprint ofDiscovered(Work work, List<String> names) {
        return names.isEmpty()
                ? Fingerprint.NONE
                : ofFiles(
                        work,
                        names.stream()
                                .map(name -> Root.of(work.run.places().path(name)))
                                .toList(),
                        Role.FILES,
                        work.run.snapshots()::read);
    }
}
