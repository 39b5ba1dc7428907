package dev.freshet.runtime.over;

import dev.freshet.runtime.memory.MemoryAccount;
import dev.freshet.runtime.task.Workers;

/** What one task holds of the operator's memory. Asking for more is also where it notices a cancellation. */
final class Allowance {
    private final MemoryAccount account;
    private final Workers workers;
    private long held;
    private long working;

    Allowance(MemoryAccount account, Workers workers) {
        this.account = account;
        this.workers = workers;
    }

    /** Counts bytes that stay until the task ends. */
    void hold(long bytes) {
        workers.checkCancelled();
        if (bytes != 0) {
            held += bytes;
            account.add(bytes);
        }
    }

    /** Counts the bytes that the present step of a function works with, in the place of the last step's. */
    void workWith(long bytes) {
        hold(bytes - working);
        working = bytes;
    }

    void release() {
        account.add(-held);
    }
}
