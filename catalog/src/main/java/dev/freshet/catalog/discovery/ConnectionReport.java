package dev.freshet.catalog.discovery;

import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(description = "The answer to a test of a connection that works.")
public record ConnectionReport(
        @Schema(required = true, description = "What answered.")
        String detail) {}
