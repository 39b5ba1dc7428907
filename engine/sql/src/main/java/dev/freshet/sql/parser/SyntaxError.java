package dev.freshet.sql.parser;

import dev.freshet.api.error.ErrorCode;
import dev.freshet.api.error.Fault;
import dev.freshet.api.error.FreshetException;
import dev.freshet.api.error.Position;

/** What can be wrong with text before any name in it is looked up. */
enum SyntaxError implements ErrorCode {
    PARSE_SYNTAX_ERROR,
    PARSE_EMPTY_STATEMENT,
    UNCLOSED_BRACKETED_COMMENT,
    TRAILING_COMMA_IN_SELECT,
    INVALID_NUMERIC_LITERAL_RANGE,
    INVALID_TYPED_LITERAL,
    UNSUPPORTED_TYPED_LITERAL,
    INVALID_INTERVAL_FORMAT,
    INVALID_ESC,
    INVALID_FRAME_BOUND {
        @Override
        public String code() {
            return "INVALID_SQL_SYNTAX.INVALID_WINDOW_FRAME_BOUND";
        }
    },
    UNSUPPORTED_DATATYPE,
    DATATYPE_MISSING_SIZE,
    DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION,
    COLUMN_ALREADY_EXISTS,
    DUPLICATED_CTE_NAMES,
    UNBOUND_SQL_PARAMETER,
    INVALID_SQL_ARG,
    INVALID_QUERY_MIXED_QUERY_PARAMETERS,
    NOT_A_CONSTANT_STRING,
    INVALID_TABLESAMPLE_FRACTION,
    INVALID_SQL_SYNTAX,
    INVALID_LATERAL_JOIN_TYPE,
    NOT_ALLOWED_IN_FROM,
    DUPLICATE_CLAUSES,
    DUPLICATE_KEY,
    INCOMPATIBLE_JOIN_TYPES;

    @Override
    public String code() {
        return name();
    }

    @Override
    public Fault fault() {
        return Fault.USER;
    }

    FreshetException at(Position position, String message) {
        return new FreshetException(this, message).at(position);
    }
}
