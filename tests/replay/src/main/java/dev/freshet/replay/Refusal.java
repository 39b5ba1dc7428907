package dev.freshet.replay;

import java.util.regex.Pattern;

/** The engine refused a query, or the query failed on its data. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final Pattern NAMED_CLASS = Pattern.compile("[A-Z][A-Z0-9_.]*");

    private final String code;

    public Refusal(String code, String detail) {
        super(code + ": " + detail);
        this.code = code;
    }

    public String code() {
        return code;
    }

    boolean matches(String sparkErrorClass) {
        return matches(code, sparkErrorClass);
    }

    /**
     * Whether the code is the error that Spark gave. Subclasses, which follow the dot, may differ. Where Spark has only a
     * numbered legacy error or a bare Java exception, any code will do.
     */
    public static boolean matches(String code, String sparkErrorClass) {
        return !NAMED_CLASS.matcher(sparkErrorClass).matches()
                || mainClass(code).equals(mainClass(sparkErrorClass));
    }

    private static String mainClass(String errorClass) {
        int dot = errorClass.indexOf('.');
        return dot < 0 ? errorClass : errorClass.substring(0, dot);
    }
}
