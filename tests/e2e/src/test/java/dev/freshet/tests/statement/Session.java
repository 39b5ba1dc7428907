package dev.freshet.tests.statement;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.freshet.tests.support.Response;
import dev.freshet.tests.support.RestClient;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Sends statements to one catalog as one user. */
record Session(RestClient api) {
    void run(String... statements) {
        Stream.of(statements).forEach(this::rows);
    }

    /** Each row as its values with commas between. */
    List<String> rows(String sql) {
        List<String> rows = new ArrayList<>();
        for (JsonNode row : send(sql).ok().json().get("rows")) {
            List<String> values = new ArrayList<>();
            row.forEach(value -> values.add(value.isContainerNode() ? value.toString() : value.asText()));
            rows.add(String.join(",", values));
        }
        return rows;
    }

    /** The problem document, which must have this code. */
    JsonNode refusal(String code, String sql) {
        Response response = send(sql);
        assertThat(response.json().path("code").asText())
                .as("%s gave %s", sql, response.body())
                .isEqualTo(code);
        return response.json();
    }

    Response send(String sql) {
        return api.post("/sql", Map.of("sql", sql));
    }
}
