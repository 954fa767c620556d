package kit.api.internal;

import java.util.concurrent.Callable;
import kit.api.Action;
import kit.api.BuildException;
import kit.api.StopActionException;
import kit.api.StopExecutionException;
import org.jspecify.annotations.Nullable;

/**
 * On whose behalf this thread runs build code. It lets {@code Property.empty()} and {@code new MyTask()} know their
 * owner without a parameter. It is set only for the length of a call, so nothing is left over between builds.
 */
public final class Scope {
    private static final Scope OUTSIDE = new Scope(Owner.NOBODY, Origin.UNKNOWN, null);
    private static final ThreadLocal<Scope> CURRENT = ThreadLocal.withInitial(() -> OUTSIDE);

    private final Owner owner;
    private final Origin origin;
    private final @Nullable Class<?> usersCode;
    private @Nullable TaskHost host;
    private @Nullable Origin announced;

    private Scope(Owner owner, Origin origin, @Nullable Class<?> usersCode) {
        this.owner = owner;
        this.origin = origin;
        this.usersCode = usersCode;
    }

    /** A scope in which to run code of this class, which was declared at the origin. */
    public static Scope of(Owner owner, Origin origin, Class<?> code) {
        return new Scope(owner, origin, Origin.isUsers(code.getName()) ? code : null);
    }

    public static Scope current() {
        return CURRENT.get();
    }

    /** Sets the {@link TaskHost} for the one task that is constructed in this scope. */
    public Scope hosting(TaskHost taskHost) {
        host = taskHost;
        return this;
    }

    public static TaskHost takeHost(Class<?> type) {
        Scope scope = current();
        TaskHost taken = scope.host;
        if (taken == null) {
            throw new BuildException("a task cannot be made with 'new'\nUse tasks.register(\"name\", "
                    + type.getSimpleName() + ".class).");
        }
        scope.host = null;
        return taken;
    }

    /** Sets the build line that is about to call kit, which saves a stack walk; null when the call has returned. */
    @SuppressWarnings("ReferenceEquality")
    public void announce(@Nullable Origin caller) {
        // OUTSIDE is shared by all threads that a build starts itself, so it must not hold a line.
        if (this != OUTSIDE) {
            announced = caller;
        }
    }

    @Nullable
    Origin takeAnnounced() {
        Origin taken = announced;
        announced = null;
        return taken;
    }

    /**
     * Runs the code in this scope. A failure with no user line in its stack trace is attributed to this scope's origin.
     * The user's code runs with its own class loader as the context class loader, which the threads that it starts
     * inherit.
     */
    public <T> T call(Callable<T> code) {
        Scope outer = CURRENT.get();
        CURRENT.set(this);
        Thread thread = Thread.currentThread();
        ClassLoader outerLoader = thread.getContextClassLoader();
        if (usersCode != null) {
            thread.setContextClassLoader(usersCode.getClassLoader());
        }
        try {
            return code.call();
        } catch (StopActionException | StopExecutionException | Problem | Problems e) {
            throw e;
        } catch (BuildException e) {
            throw Origin.of(e).isKnown() ? e : new Problem(origin, Failures.messageOf(e), e);
        } catch (Exception e) {
            throw CodeFailure.unchecked(e);
        } finally {
            CURRENT.set(outer);
            thread.setContextClassLoader(outerLoader);
        }
    }

    public <T> void run(Action<? super T> action, T target) {
        call(() -> {
            action.run(target);
            return true;
        });
    }

    public Owner owner() {
        return owner;
    }

    public Origin origin() {
        return origin;
    }

    /** Whether the code is kit's own. Such code has no user line to report, so the stack is not searched for one. */
    public boolean builtIn() {
        return usersCode == null;
    }
}
