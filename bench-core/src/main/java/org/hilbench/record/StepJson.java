package org.hilbench.record;

import jakarta.json.JsonException;
import jakarta.json.spi.JsonProvider;
import jakarta.json.stream.JsonGenerator;
import jakarta.json.stream.JsonGeneratorFactory;
import java.io.FilterWriter;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes a step as JSON. Steps are nearly all of a record, and binding them by reflection was half the bench's overhead. */
final class StepJson {
    private static final JsonGeneratorFactory GENERATORS =
            JsonProvider.provider().createGeneratorFactory(Map.of());

    private final JsonGenerator json;

    private StepJson(JsonGenerator json) {
        this.json = json;
    }

    /** Writes the step on one line, and leaves the writer open. */
    static void write(StepRecord step, Writer out) throws IOException {
        Writer keptOpen = new FilterWriter(out) {
            @Override
            public void close() {
                // More follows the step.
            }
        };
        try (JsonGenerator json = GENERATORS.createGenerator(keptOpen)) {
            new StepJson(json).step(step);
        } catch (JsonException e) {
            if (e.getCause() instanceof IOException io) {
                throw io;
            }
            throw e;
        }
    }

    private void step(StepRecord step) {
        json.writeStartObject()
                .write("id", step.id())
                .write("name", step.name())
                .write("transport", step.transport());
        optional("chips", step.chips());
        json.write("verdict", step.verdict().name());
        optional("cause", step.cause());
        json.write("rigSeconds", step.rigSeconds()).writeStartArray("notes");
        step.notes().forEach(json::write);
        json.writeEnd().writeStartArray("measurements");
        step.measurements().forEach(this::measurement);
        json.writeEnd().writeStartArray("observations");
        for (Observation each : step.observations()) {
            open(each, each.value(), each.unit());
            json.write("uncertainty", each.uncertainty()).writeEnd();
        }
        json.writeEnd();
        if (!step.attachments().isEmpty()) {
            json.writeStartArray("attachments");
            for (Attachment each : step.attachments()) {
                json.writeStartObject()
                        .write("name", each.name())
                        .write("file", each.file())
                        .write("bytes", each.bytes())
                        .write("sha256", each.sha256())
                        .writeEnd();
            }
            json.writeEnd();
        }
        json.writeEnd();
    }

    private void measurement(Measurement each) {
        open(each, each.value(), each.unit());
        optional("nominal", each.nominal());
        optional("low", each.low());
        optional("high", each.high());
        json.write("limitSource", each.limitSource())
                .write("uncertainty", each.uncertainty())
                .write("verdict", each.verdict().name());
        optional("note", each.note());
        json.writeEnd();
    }

    private void open(Measurand measurand, @Nullable Double value, String unit) {
        json.writeStartObject().write("name", measurand.name());
        optional("chip", measurand.chip());
        optional("channel", measurand.channel());
        json.writeStartObject("conditions");
        measurand.conditions().forEach(this::optional);
        json.writeEnd();
        optional("value", value);
        json.write("unit", unit);
        TextValue text = measurand.text();
        if (text != null) {
            json.writeStartObject("text").write("found", text.found());
            optional("expected", text.expected());
            optional("pattern", text.pattern());
            json.writeEnd();
        }
    }

    private void optional(String key, @Nullable Object value) {
        if (value instanceof Double number) {
            json.write(key, number);
        } else if (value instanceof Integer number) {
            json.write(key, (int) number);
        } else if (value instanceof BigDecimal number) {
            json.write(key, number);
        } else if (value != null) {
            json.write(key, value.toString());
        }
    }
}
