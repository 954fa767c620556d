package kit.runner.engine.model;

import kit.api.Action;
import kit.api.internal.Origin;
import kit.api.internal.Owner;
import kit.api.internal.Scope;

/** A user's action to run later, with the line that registered it, for error messages. */
record Hook<T>(Action<? super T> action, Owner owner, Origin origin) {
    static <T> Hook<T> of(Action<? super T> action, Owner owner) {
        return new Hook<>(action, owner, Origin.here());
    }

    void run(T target) {
        runAs(owner, target);
    }

    void runAs(Owner other, T target) {
        Scope.of(other, origin, action.getClass()).run(action, target);
    }
}
