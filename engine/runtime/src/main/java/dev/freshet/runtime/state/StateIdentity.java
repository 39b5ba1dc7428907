package dev.freshet.runtime.state;

/**
 * What an operator's state means.
 *
 * @param id the same for two operators exactly when one can carry on from the other's state
 * @param description the operator as a user would recognise it
 * @param isEssential false for a copy of something that can be read again, which an edit may add or drop freely
 */
public record StateIdentity(String id, String description, boolean isEssential) {
    /** What the id of a result table starts with. It is part of the checkpoint format. */
    public static final String RESULT_PREFIX = "result-";

    public boolean isResultTable() {
        return id.startsWith(RESULT_PREFIX);
    }
}
