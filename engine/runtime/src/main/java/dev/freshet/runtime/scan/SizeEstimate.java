package dev.freshet.runtime.scan;

import dev.freshet.sql.plan.Aggregate;
import dev.freshet.sql.plan.Filter;
import dev.freshet.sql.plan.Limit;
import dev.freshet.sql.plan.Plan;
import dev.freshet.sql.plan.Range;
import dev.freshet.sql.plan.Scan;
import dev.freshet.sql.plan.Values;
import java.util.IdentityHashMap;
import java.util.OptionalLong;

/** A guess at the bytes that a bounded plan gives, good enough to tell a small input of a join from a large one. */
public final class SizeEstimate {
    /** What a table of unknown size counts as: more than a table of look-ups, less than one of events. */
    private static final double UNKNOWN_BYTES = 64 << 20;

    private static final double BYTES_PER_VALUE = 8;
    private static final double KEPT_BY_FILTER = 0.5;
    private static final double KEPT_BY_GROUPING = 0.2;

    private final Sources sources;
    private final IdentityHashMap<Plan, Double> known = new IdentityHashMap<>();

    public SizeEstimate(Sources sources) {
        this.sources = sources;
    }

    /** Each table is asked once. */
    public double of(Plan plan) {
        Double bytes = known.get(plan);
        if (bytes == null) {
            bytes = guess(plan);
            known.put(plan, bytes);
        }
        return bytes;
    }

    private double guess(Plan plan) {
        double rowBytes = BYTES_PER_VALUE * Math.max(1, plan.output().size());
        if (plan instanceof Scan scan) {
            OptionalLong stored = sources.sizeOf(scan.table());
            return stored.isEmpty()
                    ? UNKNOWN_BYTES
                    : stored.getAsLong()
                            * (rowBytes / BYTES_PER_VALUE)
                            / Math.max(1, scan.table().schema().size());
        }
        if (plan instanceof Range range) {
            return range.count() * rowBytes;
        }
        if (plan instanceof Values values) {
            return values.rows().size() * rowBytes;
        }
        if (plan instanceof Aggregate aggregate && aggregate.keys().isEmpty()) {
            return rowBytes;
        }
        if (plan.inputs().isEmpty()) {
            return UNKNOWN_BYTES;
        }
        double input = plan.inputs().stream().mapToDouble(this::of).sum();
        if (plan instanceof Limit limit) {
            return Math.min(input, limit.count() * rowBytes);
        }
        return input * (plan instanceof Filter ? KEPT_BY_FILTER : plan instanceof Aggregate ? KEPT_BY_GROUPING : 1);
    }
}
