package dev.freshet.sql.function.lambda;

import dev.freshet.api.column.ArrayColumn;
import dev.freshet.api.column.BooleanColumn;
import dev.freshet.api.column.Column;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.StandardError;
import dev.freshet.sql.kernel.Kernel;
import dev.freshet.sql.kernel.Operands;
import java.util.stream.IntStream;

/** The loop of {@code exists} and {@code forall}, for one thread. */
final class Quantifier implements Kernel {
    private final Body body;
    private final boolean decisive;

    /**
     * An element after the one that decides its row must raise no error. Testing all elements at once is faster, so
     * that is done until one does.
     */
    private boolean goesInTurn;

    /** @param decisive the lambda's value that settles a row, and is then its result */
    Quantifier(Body body, boolean decisive) {
        this.body = body;
        this.decisive = decisive;
    }

    @Override
    public Column apply(Operands in) {
        ArrayColumn arrays = (ArrayColumn) in.column(0);
        Body.Closure test = body.over(in.column(1));
        boolean[] decided = new boolean[in.size()];
        boolean[] unknown = new boolean[in.size()];
        goesInTurn = goesInTurn || !testAtOnce(arrays, test, decided, unknown);
        if (goesInTurn) {
            testInTurn(arrays, test, decided, unknown);
        }
        boolean[] values = new boolean[in.size()];
        for (int row = 0; row < values.length; row++) {
            values[row] = decided[row] == decisive;
            unknown[row] = arrays.isNull(row) || (unknown[row] && !decided[row]);
        }
        return new BooleanColumn(in.size(), values, unknown);
    }

    private boolean testAtOnce(ArrayColumn arrays, Body.Closure test, boolean[] decided, boolean[] unknown) {
        try {
            Slots slots = Slots.of(arrays);
            note(slots.apply(test, slots.elements(arrays)), slots.owners, decided, unknown);
            return true;
        } catch (FreshetException e) {
            if (e.errorCode() == StandardError.LIMIT_EXCEEDED) {
                throw e;
            }
            return false;
        }
    }

    private void testInTurn(ArrayColumn arrays, Body.Closure test, boolean[] decided, boolean[] unknown) {
        int[] owners = IntStream.range(0, arrays.size())
                .filter(row -> !arrays.isNull(row))
                .toArray();
        int[] elements = new int[owners.length];
        for (int index = 0, count = owners.length; count > 0; index++) {
            int open = 0;
            for (int i = 0; i < count; i++) {
                int row = owners[i];
                if (!decided[row] && arrays.starts()[row] + index < arrays.ends()[row]) {
                    owners[open] = row;
                    elements[open++] = arrays.starts()[row] + index;
                }
            }
            count = open;
            note(test.apply(owners, count, new Body.Argument(arrays.elements(), elements)), owners, decided, unknown);
        }
    }

    private void note(Column verdicts, int[] owners, boolean[] decided, boolean[] unknown) {
        boolean[] values = ((BooleanColumn) verdicts).values();
        for (int i = 0; i < verdicts.size(); i++) {
            if (verdicts.isNull(i)) {
                unknown[owners[i]] = true;
            } else if (values[i] == decisive) {
                decided[owners[i]] = true;
            }
        }
    }
}
