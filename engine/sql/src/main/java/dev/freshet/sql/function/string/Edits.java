package dev.freshet.sql.function.string;

import static dev.freshet.api.type.SimpleType.STRING;

import dev.freshet.api.column.BytesColumn;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.ExpressionError;
import dev.freshet.sql.function.CallSite;
import dev.freshet.sql.function.SqlFunction;
import dev.freshet.sql.kernel.Kernels;
import dev.freshet.sql.kernel.ResultLimits;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Functions that change, replace or add characters. */
public final class Edits {
    /** The Soundex digit of each letter. A 0 parts two equal digits, and a dash does not. */
    private static final String SOUNDS = "0123012-02245501262301-202";

    private static final int SOUNDEX_LENGTH = 4;

    private Edits() {}

    @SqlFunction(
            name = {"upper", "ucase"},
            description = "The text in capitals.",
            example = "upper('straße')",
            result = "STRASSE")
    static Expression upper(CallSite call, Expression text) {
        return changeCase(call, text, 'a', string -> string.toUpperCase(Locale.ROOT));
    }

    @SqlFunction(
            name = {"lower", "lcase"},
            description = "The text in small letters.",
            example = "lower('ÉA')",
            result = "éa")
    static Expression lower(CallSite call, Expression text) {
        return changeCase(call, text, 'A', string -> string.toLowerCase(Locale.ROOT));
    }

    /** Flips the letters from {@code first} on in ASCII text, and leaves any other text to {@code general}. */
    private static Expression changeCase(CallSite call, Expression source, char first, UnaryOperator<String> general) {
        return call.returning(STRING, call.as(STRING, source)).kernel(in -> {
            BytesColumn text = in.bytes(0);
            return Kernels.text(in, (row, out) -> {
                int start = out.size();
                byte[] copy = out.append(text.data(), text.starts()[row], text.ends()[row])
                        .array();
                int allBits = 0;
                for (int i = start; i < out.size(); i++) {
                    allBits |= copy[i];
                    copy[i] = (byte)
                            (copy[i] >= first && copy[i] <= first + ('z' - 'a') ? copy[i] ^ ('a' - 'A') : copy[i]);
                }
                if (allBits < 0) {
                    out.truncate(start);
                    out.append(general.apply(text.string(row)));
                }
            });
        });
    }

    @SqlFunction(
            name = "initcap",
            description = "The text in small letters, with a capital at the start and after each space.",
            example = "initcap('hello wORLD')",
            result = "Hello World")
    static String capitalize(String text) {
        StringBuilder result = new StringBuilder(text.length());
        int start = 0;
        for (int space; (space = text.indexOf(' ', start)) >= 0; start = space + 1) {
            result.append(capitalizeWord(text.substring(start, space))).append(' ');
        }
        return result.append(capitalizeWord(text.substring(start))).toString();
    }

    private static String capitalizeWord(String word) {
        if (word.isEmpty()) {
            return word;
        }
        int end = word.offsetByCodePoints(0, 1);
        // Some letters, such as ß and the ligatures, have no single capital.
        String capitals = word.substring(0, end).toUpperCase(Locale.ROOT);
        String initial = capitals.length() > end
                ? capitals.charAt(0) + capitals.substring(1).toLowerCase(Locale.ROOT)
                : Character.toString(Character.toTitleCase(word.codePointAt(0)));
        // A final sigma has its own small form only after a letter, so the word is lowered as a whole.
        int lowered = word.substring(0, end).toLowerCase(Locale.ROOT).length();
        return initial + word.toLowerCase(Locale.ROOT).substring(lowered);
    }

    @SqlFunction(
            name = "replace",
            implied = "",
            description = "The text with each occurrence of a part replaced, or removed.",
            example = "replace('a-b-c', '-', '+')",
            result = "a+b+c")
    static String replace(String text, String part, String replacement) {
        if (part.isEmpty()) {
            return text;
        }
        if (replacement.length() > part.length()) {
            long occurrences = ((long) text.length() - replace(text, part).length()) / part.length();
            ResultLimits.checkLength(occurrences * replacement.length());
        }
        return text.replace(part, replacement);
    }

    static String replace(String text, String part) {
        return text.replace(part, "");
    }

    @SqlFunction(
            name = "translate",
            description = "Replaces each of some characters with its counterpart, or removes it if it has none.",
            example = "translate('abc', 'ab', 'x')",
            result = "xc")
    static String translate(String text, String from, String to) {
        int[] counterparts = to.codePoints().toArray();
        StringBuilder out = new StringBuilder(text.length());
        text.codePoints().forEach(character -> {
            int at = from.indexOf(character);
            int index = at < 0 ? -1 : from.codePointCount(0, at);
            if (index < counterparts.length) {
                out.appendCodePoint(index < 0 ? character : counterparts[index]);
            }
        });
        return out.toString();
    }

    @SqlFunction(
            name = "repeat",
            description = "The text several times over.",
            example = "repeat('ab', 2)",
            result = "abab")
    static String repeat(String text, int times) {
        ResultLimits.checkLength((long) text.length() * Math.max(times, 0));
        return text.repeat(Math.max(times, 0));
    }

    @SqlFunction(name = "space", description = "A string of spaces.", example = "length(space(3))", result = "3")
    static String space(int count) {
        return repeat(" ", count);
    }

    @SqlFunction(
            name = "lpad",
            implied = " ",
            description = "The text cut or padded at its start to a length, by default with spaces.",
            example = "lpad('7', 3, '0')",
            result = "007")
    static String leftPad(String text, int length, String padding) {
        return filler(text, length, padding) + firstCharacters(text, length);
    }

    static String leftPad(String text, int length) {
        return leftPad(text, length, " ");
    }

    static byte[] leftPad(byte[] bytes, int length, byte[] padding) {
        return latin(leftPad(latin(bytes), length, latin(padding)));
    }

    static byte[] leftPad(byte[] bytes, int length) {
        return leftPad(bytes, length, new byte[1]);
    }

    @SqlFunction(
            name = "rpad",
            implied = " ",
            description = "The text cut or padded at its end to a length, by default with spaces.",
            example = "rpad('a', 4, '.-')",
            result = "a.-.")
    static String rightPad(String text, int length, String padding) {
        return firstCharacters(text, length) + filler(text, length, padding);
    }

    static String rightPad(String text, int length) {
        return rightPad(text, length, " ");
    }

    static byte[] rightPad(byte[] bytes, int length, byte[] padding) {
        return latin(rightPad(latin(bytes), length, latin(padding)));
    }

    static byte[] rightPad(byte[] bytes, int length) {
        return rightPad(bytes, length, new byte[1]);
    }

    /** One character for each byte, which lets a binary value be padded as text. */
    private static String latin(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }

    private static byte[] latin(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }

    private static String filler(String text, int length, String padding) {
        int missing = Math.max(length, 0) - text.codePointCount(0, text.length());
        int unit = padding.codePointCount(0, padding.length());
        return missing <= 0 || unit == 0
                ? ""
                : repeat(padding, missing / unit) + firstCharacters(padding, missing % unit);
    }

    private static String firstCharacters(String text, int count) {
        return count >= text.codePointCount(0, text.length())
                ? text
                : text.substring(0, text.offsetByCodePoints(0, Math.max(count, 0)));
    }

    @SqlFunction(
            name = "mask",
            description =
                    "Hides capitals, small letters, digits and other characters behind the given ones. NULL keeps a class as it is; the defaults are `X`, `x`, `n` and NULL.",
            example = "mask('Ab-12')",
            result = "Xx-nn")
    static String mask(String text, @Nullable String... masks) {
        @Nullable String[] byClass = {"X", "x", "n", null};
        if (masks.length > byClass.length) {
            throw ExpressionError.WRONG_NUM_ARGS.exception("`mask` takes a text and at most four characters.");
        }
        System.arraycopy(masks, 0, byClass, 0, masks.length);
        if (Stream.of(byClass).anyMatch(mask -> mask != null && mask.codePointCount(0, mask.length()) != 1)) {
            throw ExpressionError.INPUT_SIZE_NOT_ONE.exception("Each mask must be one character, or NULL.");
        }
        StringBuilder out = new StringBuilder(text.length());
        text.codePoints().forEach(character -> {
            String mask = switch (Character.getType(character)) {
                case Character.UPPERCASE_LETTER -> byClass[0];
                case Character.LOWERCASE_LETTER -> byClass[1];
                case Character.DECIMAL_DIGIT_NUMBER -> byClass[2];
                default -> byClass[3];
            };
            out.appendCodePoint(mask == null ? character : mask.codePointAt(0));
        });
        return out.toString();
    }

    @SqlFunction(
            name = "soundex",
            description = "The Soundex code, or the text itself if it does not start with an English letter.",
            example = "soundex('Miller')",
            result = "M460")
    static String soundex(String text) {
        if (text.isEmpty() || letterIndex(text.charAt(0)) < 0) {
            return text;
        }
        StringBuilder code = new StringBuilder().append(Character.toUpperCase(text.charAt(0)));
        char last = SOUNDS.charAt(letterIndex(text.charAt(0)));
        for (int i = 1; i < text.length() && code.length() < SOUNDEX_LENGTH; i++) {
            int letter = letterIndex(text.charAt(i));
            char sound = letter < 0 ? '0' : SOUNDS.charAt(letter);
            if (sound > '0' && sound != last) {
                code.append(sound);
            }
            last = sound == '-' ? last : sound;
        }
        return rightPad(code.toString(), SOUNDEX_LENGTH, "0");
    }

    private static int letterIndex(char character) {
        int small = character | ('a' - 'A');
        return small >= 'a' && small <= 'z' ? small - 'a' : -1;
    }
}
