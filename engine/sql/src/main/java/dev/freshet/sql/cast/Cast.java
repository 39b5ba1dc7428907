package dev.freshet.sql.cast;

import dev.freshet.api.definition.Conf;
import dev.freshet.api.type.DataType;
import dev.freshet.sql.expression.Call;
import dev.freshet.sql.expression.EvaluationContext;
import dev.freshet.sql.expression.Evaluator;
import dev.freshet.sql.expression.ScalarFunction;
import dev.freshet.sql.kernel.KernelEvaluator;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The function of a cast; the call has the target type. An implicit cast equals the explicit one. */
final class Cast implements ScalarFunction {
    enum Mode {
        EXPLICIT,
        IMPLICIT,
        TRY
    }

    private final Mode mode;
    private final ZoneId zone;
    private final Strictness strictness;

    Cast(Mode mode, Conf conf) {
        this.mode = mode;
        zone = conf.timeZone();
        if (mode == Mode.TRY) {
            strictness = Strictness.TRY;
        } else {
            strictness = conf.isAnsi() ? Strictness.ANSI : Strictness.LAX;
        }
    }

    Strictness strictness() {
        return strictness;
    }

    @Override
    public String name() {
        return mode == Mode.TRY ? "try_cast" : "cast";
    }

    @Override
    public Evaluator evaluator(Call call, List<Evaluator> arguments, EvaluationContext context) {
        DataType from = call.arguments().get(0).type();
        if (from.equals(call.type())) {
            return arguments.get(0);
        }
        return new KernelEvaluator(call, arguments, CastKernels.of(from, call.type(), zone, strictness), true);
    }

    @Override
    public boolean propagatesNull() {
        return true;
    }

    @Override
    public boolean isTrivial(Call call) {
        return CastKernels.isWidening(call.arguments().get(0).type(), call.type());
    }

    @Override
    public String sql(Call call) {
        String value = call.arguments().get(0).sql();
        if (mode == Mode.IMPLICIT || Types.isNested(call.type())) {
            return value;
        }
        return name().toUpperCase(Locale.ROOT) + "(" + value + " AS "
                + call.type().sql().toUpperCase(Locale.ROOT) + ")";
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Cast cast && strictness == cast.strictness && zone.equals(cast.zone);
    }

    @Override
    public int hashCode() {
        return name().hashCode();
    }
}
