package domset;

import java.util.Map;

/** A map from the solver. The solver comes from the same jar, so the unchecked casts of its values are safe. */
@SuppressWarnings("unchecked")
record Message(Map<String, Object> entries) {
    static Message of(Object map) {
        return new Message((Map<String, Object>) map);
    }

    boolean has(String key) {
        return entries.get(key) != null;
    }

    <T> T get(String key) {
        return (T) entries.get(key);
    }

    Message part(String key) {
        return of(entries.get(key));
    }
}
