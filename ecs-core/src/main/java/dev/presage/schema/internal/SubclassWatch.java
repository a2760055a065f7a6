package dev.presage.schema.internal;

import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;

/** Warns when a replicated field holds an instance of a subclass, since only the declared class's fields travel. */
final class SubclassWatch {
    private final String name;
    private final Class<?> declared;
    private final Declarations declarations;
    private final Set<Class<?>> seen = Collections.synchronizedSet(new HashSet<>());

    SubclassWatch(String name, Class<?> declared, Declarations declarations) {
        this.name = name;
        this.declared = declared;
        this.declarations = declarations;
    }

    void check(Object value) {
        if (value.getClass() != declared && !seen.contains(value.getClass())) {
            report(value.getClass(), false);
        }
    }

    /** @param initial whether every new component has one, so that clients have the class and lack only its fields */
    void report(Class<?> subclass, boolean initial) {
        if (subclass == declared || !seen.add(subclass)) {
            return;
        }
        String held = subclass.isAnonymousClass() ? subclass.getName() : subclass.getSimpleName();
        String unsent = FieldScanner.fieldsOf(subclass).stream()
                .filter(field -> FieldScanner.isState(field)
                        && !field.getDeclaringClass().isAssignableFrom(declared))
                .map(field -> held + '.' + field.getName())
                .collect(Collectors.joining(", "));
        if (!initial || !unsent.isEmpty()) {
            declarations.warn(name + " holds a " + held + ", but only what a " + declared.getSimpleName()
                    + " has is sent"
                    + (unsent.isEmpty() ? ", and not its class" : ", and not " + unsent) + ". Declare the field as a "
                    + held + ", or move the fields into " + declared.getSimpleName() + " with an enum for the kind.");
        }
    }
}
