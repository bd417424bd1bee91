package org.hilbench.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import jakarta.json.JsonObject;
import jakarta.json.spi.JsonProvider;
import java.io.IOException;
import java.io.StringReader;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;

/** Calls a station as its page does. */
public record StationClient(String url) {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
    private static final JsonProvider JSON = JsonProvider.provider();

    /** Waits until this station listens. */
    public static StationClient of(BenchProcess station) {
        return new StationClient(station.awaitOutput("http://127\\.0\\.0\\.1:\\d+/"));
    }

    /** Returns the status. */
    public int post(String action, String form) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(url + "api/" + action))
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString(form))
                .build();
        return HTTP.send(request, HttpResponse.BodyHandlers.discarding()).statusCode();
    }

    public String get(String path) throws IOException, InterruptedException {
        HttpRequest request =
                HttpRequest.newBuilder(URI.create(url + "api/" + path)).build();
        return HTTP.send(request, HttpResponse.BodyHandlers.ofString()).body();
    }

    public JsonObject state() throws IOException, InterruptedException {
        return parse(get("state"));
    }

    public static JsonObject parse(String json) {
        return JSON.createReader(new StringReader(json)).readObject();
    }

    public void awaitPhase(String phase) {
        await().atMost(BenchProcess.PATIENCE)
                .untilAsserted(() -> assertThat(state().getString("phase")).isEqualTo(phase));
    }
}
