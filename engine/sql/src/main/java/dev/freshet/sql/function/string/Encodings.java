package dev.freshet.sql.function.string;

import dev.freshet.api.error.FreshetException;
import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.cast.Types;
import dev.freshet.sql.expression.Expression;
import dev.freshet.sql.expression.ExpressionError;
import dev.freshet.sql.function.CallSite;
import dev.freshet.sql.function.SqlFunction;
import dev.freshet.sql.kernel.ResultLimits;
import dev.freshet.sql.plan.Expressions;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Functions that turn text into bytes or codes, and back. */
public final class Encodings {
    private static final List<String> CHARSETS =
            List.of("us-ascii", "iso-8859-1", "utf-8", "utf-16", "utf-16be", "utf-16le", "utf-32");
    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final Pattern WHITESPACE = Pattern.compile("\\s");

    private static final int MAX_DECODE_NODES = 10_000;

    private Encodings() {}

    @SqlFunction(
            name = "ascii",
            description = "The code point of the first character, or 0 for an empty string.",
            example = "ascii('A')",
            result = "65")
    static int ascii(String text) {
        return text.isEmpty() ? 0 : text.codePointAt(0);
    }

    @SqlFunction(
            name = {"char", "chr"},
            description = "The character whose code is the number modulo 256. Empty for a negative number.",
            example = "chr(65)",
            result = "A")
    static String character(long code) {
        return code < 0 ? "" : Character.toString((int) (code & 0xFF));
    }

    @SqlFunction(
            name = "base64",
            description = "The bytes in Base64, in lines of 76 characters.",
            example = "base64('hi')",
            result = "aGk=")
    static String base64(byte[] bytes) {
        return Base64.getMimeEncoder().encodeToString(bytes);
    }

    @SqlFunction(
            name = "unbase64",
            description = "The bytes that Base64 text stands for. Characters outside its alphabet are ignored.",
            example = "unbase64('aGk=')",
            result = "hi")
    static byte[] fromBase64(String text) {
        return decodeBase64(Base64.getMimeDecoder(), text);
    }

    private static byte[] decodeBase64(Base64.Decoder decoder, String text) {
        try {
            return decoder.decode(text);
        } catch (IllegalArgumentException e) {
            throw notEncoded(text, "Base64");
        }
    }

    @SqlFunction(
            name = "hex",
            description = "A number, or the bytes of a string or binary value, in hexadecimal.",
            example = "hex(255)",
            result = "FF")
    static Expression hex(CallSite call, Expression value) {
        if (Types.isNumeric(value.type()) || value.type() == SimpleType.VOID) {
            return call.returning(SimpleType.STRING, call.as(SimpleType.BIGINT, value))
                    .lift((Long number) -> Long.toHexString(number).toUpperCase(Locale.ROOT));
        }
        // Text is taken as its bytes, which need not be valid UTF-8.
        Expression bytes =
                call.cast(SimpleType.BINARY, call.asOneOf(SimpleType.BINARY::equals, SimpleType.STRING, value));
        return call.returning(SimpleType.STRING, bytes).lift((byte[] content) -> HEX.formatHex(content));
    }

    @SqlFunction(
            name = "unhex",
            description = "The bytes that hexadecimal digits stand for, or NULL for other text.",
            example = "unhex('6869')",
            result = "hi")
    static byte @Nullable [] fromHex(String text) {
        return text.chars().allMatch(HexFormat::isHexDigit)
                ? HEX.parseHex(text.length() % 2 == 0 ? text : "0" + text)
                : null;
    }

    @SqlFunction(
            name = "to_binary",
            description = "The bytes of a text in the format `hex` (the default), `base64` or `utf-8`.",
            example = "to_binary('aGk=', 'base64')",
            result = "hi")
    static byte[] toBinary(String text, String format) {
        return switch (format.toLowerCase(Locale.ROOT)) {
            case "hex" -> toBinary(text);
            case "base64" ->
                decodeBase64(Base64.getDecoder(), WHITESPACE.matcher(text).replaceAll(""));
            case "utf-8", "utf8" -> text.getBytes(StandardCharsets.UTF_8);
            default ->
                throw ExpressionError.INVALID_ARG_VALUE.exception(
                        "The format must be 'hex', 'base64' or 'utf-8', not " + ExpressionError.quote(format) + ".");
        };
    }

    static byte[] toBinary(String text) {
        byte[] bytes = fromHex(text);
        if (bytes == null) {
            throw notEncoded(text, "hexadecimal");
        }
        return bytes;
    }

    @SqlFunction(
            name = "try_to_binary",
            description = "As `to_binary`, but NULL for text that is not in the format.",
            example = "try_to_binary('xyz')",
            result = "NULL",
            nullOnError = true)
    static byte[] tryToBinary(String text, String format) {
        return toBinary(text, format);
    }

    static byte[] tryToBinary(String text) {
        return toBinary(text);
    }

    private static FreshetException notEncoded(String text, String format) {
        return ExpressionError.CONVERSION_INVALID_INPUT.exception(
                ExpressionError.quote(text) + " is not " + format + ". Use try_to_binary to get NULL instead.");
    }

    @SqlFunction(
            name = "encode",
            description = "The bytes of a text in US-ASCII, ISO-8859-1, UTF-8, UTF-16, UTF-16BE, UTF-16LE or UTF-32.",
            example = "hex(encode('é', 'iso-8859-1'))",
            result = "E9")
    static byte[] encode(String text, String charset) {
        try {
            ByteBuffer bytes = charset(charset).newEncoder().encode(CharBuffer.wrap(text));
            byte[] encoded = new byte[bytes.remaining()];
            bytes.get(encoded);
            return encoded;
        } catch (CharacterCodingException e) {
            throw ExpressionError.MALFORMED_CHARACTER_CODING.exception(
                    ExpressionError.quote(text) + " has a character that " + charset + " lacks.");
        }
    }

    @SqlFunction(
            name = "decode",
            description =
                    "The text of bytes in a charset. With more arguments, the result paired with the first search that equals the value, or else the last argument or NULL.",
            example = "decode(2, 1, 'one', 2, 'two', 'many')",
            result = "two")
    static Expression decode(CallSite call, Expression value, Expression charsetOrSearch, Expression... more) {
        if (more.length == 0) {
            return call.returning(
                            SimpleType.STRING,
                            call.as(SimpleType.BINARY, value),
                            call.as(SimpleType.STRING, charsetOrSearch))
                    .lift(Encodings::decodeBytes);
        }
        if ((long) Expressions.size(value) * more.length > MAX_DECODE_NODES) {
            throw ResultLimits.exceeded(
                    "The value of `decode` is too large to repeat for each search. Compute it in a subquery.");
        }
        Expression[] branches = CallSite.listOf(charsetOrSearch, more).toArray(Expression[]::new);
        for (int i = 0; i + 1 < branches.length; i += 2) {
            branches[i] = call.resolve("<=>", value, branches[i]);
        }
        return call.resolve("when", branches);
    }

    private static String decodeBytes(byte[] bytes, String charset) {
        try {
            return charset(charset).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            throw ExpressionError.MALFORMED_CHARACTER_CODING.exception(
                    "The bytes " + ExpressionError.quote(HEX.formatHex(bytes)) + " are not text in " + charset + ".");
        }
    }

    private static Charset charset(String name) {
        if (!CHARSETS.contains(name.toLowerCase(Locale.ROOT))) {
            throw ExpressionError.INVALID_CHARSET.exception("The charset must be one of " + String.join(", ", CHARSETS)
                    + ", not " + ExpressionError.quote(name) + ".");
        }
        return Charset.forName(name);
    }
}
