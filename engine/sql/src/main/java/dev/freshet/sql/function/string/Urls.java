package dev.freshet.sql.function.string;

import dev.freshet.sql.expression.ExpressionError;
import dev.freshet.sql.function.SqlFunction;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Functions of URLs. They only read and write text. */
public final class Urls {
    private static final Pattern AMPERSAND = Pattern.compile("&");

    private Urls() {}

    @SqlFunction(
            name = "parse_url",
            description =
                    "A URL's HOST, PATH, QUERY, REF, PROTOCOL, FILE, AUTHORITY or USERINFO, or one parameter of its QUERY.",
            example = "parse_url('https://example.org/a?x=1', 'QUERY', 'x')",
            result = "1",
            nullOnErrorUnlessAnsi = true)
    static @Nullable String parse(String url, String part) {
        URI uri;
        try {
            uri = new URI(url);
        } catch (URISyntaxException e) {
            throw ExpressionError.INVALID_URL.exception(ExpressionError.quote(url) + " is not a URL: " + e.getReason()
                    + ". Use try_parse_url to get NULL instead.");
        }
        return switch (part) {
            case "HOST" -> uri.getHost();
            case "PATH" -> uri.getRawPath();
            case "QUERY" -> uri.getRawQuery();
            case "REF" -> uri.getRawFragment();
            case "PROTOCOL" -> uri.getScheme();
            case "FILE" -> uri.getRawQuery() == null ? uri.getRawPath() : uri.getRawPath() + "?" + uri.getRawQuery();
            case "AUTHORITY" -> uri.getRawAuthority();
            case "USERINFO" -> uri.getRawUserInfo();
            default -> null;
        };
    }

    static @Nullable String parse(String url, String part, String key) {
        String query = part.equals("QUERY") ? parse(url, part) : null;
        if (query == null) {
            return null;
        }
        return AMPERSAND
                .splitAsStream(query)
                .filter(parameter -> parameter.startsWith(key + "="))
                .map(parameter -> parameter.substring(key.length() + 1))
                .findFirst()
                .orElse(null);
    }

    @SqlFunction(
            name = "try_parse_url",
            description = "As `parse_url`, but NULL for text that is not a URL.",
            example = "try_parse_url('a b', 'HOST')",
            result = "NULL",
            nullOnError = true)
    static @Nullable String tryParse(String url, String part) {
        return parse(url, part);
    }

    static @Nullable String tryParse(String url, String part, String key) {
        return parse(url, part, key);
    }

    @SqlFunction(
            name = "url_encode",
            description = "The text as a form field of a URL.",
            example = "url_encode('a b&c')",
            result = "a+b%26c")
    static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }

    @SqlFunction(
            name = "url_decode",
            description = "The text of a form field of a URL.",
            example = "url_decode('a+b%26c')",
            result = "a b&c")
    static String decode(String text) {
        try {
            return URLDecoder.decode(text, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            throw ExpressionError.CANNOT_DECODE_URL.exception(ExpressionError.quote(text)
                    + " has a % without two hexadecimal digits. Use try_url_decode to get NULL instead.");
        }
    }

    @SqlFunction(
            name = "try_url_decode",
            description = "As `url_decode`, but NULL for a broken escape.",
            example = "try_url_decode('100%')",
            result = "NULL",
            nullOnError = true)
    static String tryDecode(String text) {
        return decode(text);
    }
}
