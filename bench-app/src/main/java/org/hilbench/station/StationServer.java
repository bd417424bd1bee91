package org.hilbench.station;

import io.javalin.Javalin;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.javalin.http.InternalServerErrorResponse;
import io.javalin.http.NotFoundResponse;
import io.javalin.util.JavalinException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.Inet6Address;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.hilbench.attempt.Question;
import org.hilbench.input.InputException;
import org.hilbench.input.IoErrors;
import org.hilbench.port.RigFault;
import org.hilbench.publish.UnitReports;
import org.hilbench.record.Attachment;
import org.hilbench.record.ResultsFolder;
import org.hilbench.report.ReportFile;
import org.jspecify.annotations.Nullable;

/** Serves a station's page, its state, and the reports of its results folder. */
public final class StationServer implements AutoCloseable {
    private static final String HTML = "text/html; charset=utf-8";
    private static final String TEXT = "text/plain; charset=utf-8";
    private static final String JSON = "application/json";
    private static final Map<String, String> REPORTS = Map.of(
            ReportFile.HTML, HTML,
            ResultsFolder.RECORD, JSON,
            ReportFile.JUNIT, "application/xml",
            ReportFile.CSV, "text/csv; charset=utf-8",
            ReportFile.STDF, "application/octet-stream");
    private static final Pattern FOLDER = Pattern.compile("[A-Za-z0-9_~-]{1,64}/\\d{3,9}");

    private static final Pattern ATTACHMENT = Pattern.compile("[0-9a-f]+-[\\w.-]+");

    private final Station station;
    private final Access access;
    private final Javalin server;

    /**
     * Starts to listen.
     *
     * @throws RigFault if the port cannot be had
     */
    public StationServer(Station station, Access access) {
        this.station = station;
        this.access = access;
        this.server = Javalin.create(config -> {
            config.startup.showJavalinBanner = false;
            config.startup.showOldJavalinVersionWarning = false;
            config.startup.startupWatcherEnabled = false;
            config.http.maxRequestSize = Guard.MAX_BODY_BYTES;
            route(config.routes);
        });
        try {
            server.start(access.address().getHostAddress(), access.port());
        } catch (JavalinException e) {
            throw new RigFault(
                    "Cannot listen on " + access.address().getHostAddress() + " port " + access.port()
                            + ". If another program has that port, choose one with --port; else check --address.",
                    e);
        }
    }

    /** Where a browser on this host finds the page. */
    public String url() {
        String host = access.address().isAnyLocalAddress()
                ? "localhost"
                : access.address().getHostAddress();
        boolean brackets = access.address() instanceof Inet6Address && host.contains(":");
        return "http://" + (brackets ? "[" + host + "]" : host) + ":" + server.port() + "/";
    }

    private void route(RoutesConfig routes) {
        routes.before(new Guard(access));
        routes.get("/", resource("index.html", HTML));
        routes.get("/station.css", resource("station.css", "text/css; charset=utf-8"));
        routes.get("/station.js", resource("station.js", "text/javascript; charset=utf-8"));
        routes.get("/scanner.js", resource("scanner.js", "text/javascript; charset=utf-8"));
        routes.get("/question.js", resource("question.js", "text/javascript; charset=utf-8"));
        routes.get("/api/picture", this::picture);
        routes.post(
                "/api/answer",
                action(request -> station.question(field(request, "id")).answer(field(request, "answer"))));
        routes.get("/units/{serial}/{attempt}/{file}", this::report);
        routes.get("/units/{serial}/{attempt}/" + Attachment.FOLDER + "/{file}", this::attachment);
        routes.get(
                "/api/plantable",
                request -> request.contentType(TEXT)
                        .result(request.queryParams("defect").stream()
                                .filter(station.units()::canPlant)
                                .collect(Collectors.joining("\n"))));
        routes.get("/api/state", action(request -> {}));
        routes.post("/api/scan", action(request -> station.scan(field(request, "serial"), field(request, "inject"))));
        routes.post("/api/unread", action(request -> station.unread(field(request, "why"))));
        routes.post("/api/start", action(request -> station.press()));
        routes.post("/api/abort", action(request -> station.abort("Aborted by the operator.")));
        routes.post("/api/clear", action(request -> station.clearStop(field(request, "code"))));
        routes.post(
                "/api/shift",
                action(request -> station.setUp(
                        field(request, "operator"),
                        field(request, "lot"),
                        field(request, "new").equals("true"))));
        routes.exception(InputException.class, (e, request) -> refuse(request, HttpStatus.CONFLICT.getCode(), e));
        routes.exception(HttpResponseException.class, (e, request) -> refuse(request, e.getStatus(), e));
    }

    private Handler action(Consumer<Context> action) {
        return request -> {
            action.accept(request);
            request.contentType(JSON).result(station.describe().getBytes(StandardCharsets.UTF_8));
        };
    }

    private static String field(Context request, String name) {
        return Objects.requireNonNullElse(request.formParam(name), "");
    }

    private static void refuse(Context request, int status, Exception why) {
        request.status(status)
                .contentType(TEXT)
                .result(String.valueOf(why.getMessage()).getBytes(StandardCharsets.UTF_8));
    }

    private static Handler resource(String name, String type) {
        try (InputStream in = Objects.requireNonNull(StationServer.class.getResourceAsStream(name), name)) {
            byte[] content = in.readAllBytes();
            return request -> request.contentType(type).result(content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void picture(Context request) {
        Question.Picture picture =
                station.question(String.valueOf(request.queryParam("id"))).picture();
        request.contentType(TEXT).result(picture == null ? "" : picture.dataUri());
    }

    private void report(Context request) throws IOException {
        String name = request.pathParam("file");
        if (REPORTS.containsKey(name) && !name.equals(ResultsFolder.RECORD)) {
            Optional<Path> record = find(request, ResultsFolder.RECORD);
            List<String> problems = record.isEmpty() ? List.of() : writeReportsOf(record.get());
            if (!problems.isEmpty() && find(request, name).isEmpty()) {
                throw new InternalServerErrorResponse(String.join(" ", problems));
            }
        }
        send(request, name, REPORTS.get(name));
    }

    private List<String> writeReportsOf(Path record) {
        try {
            return UnitReports.request(station.units().results(), Objects.requireNonNull(record.getParent()));
        } catch (IOException e) {
            return List.of("The record cannot be read: " + IoErrors.describe(e) + ".");
        }
    }

    /** Sends an attachment as a download, so that no script in it runs with the station's origin. */
    private void attachment(Context request) throws IOException {
        String name = request.pathParam("file");
        send(
                request,
                Attachment.FOLDER + "/" + name,
                ATTACHMENT.matcher(name).matches() ? "application/octet-stream" : null);
        request.header("Content-Disposition", "attachment");
    }

    /** Returns the file of this name in the attempt's folder that the request names. */
    private Optional<Path> find(Context request, String name) throws IOException {
        String folder = request.pathParam("serial") + "/" + request.pathParam("attempt");
        Path units = station.units().results().root().resolve("units");
        Path file = FOLDER.matcher(folder).matches() ? units.resolve(folder).resolve(name) : null;
        // By its real path, since a link in the folder could lead anywhere.
        return file != null && Files.isRegularFile(file) && file.toRealPath().startsWith(units.toRealPath())
                ? Optional.of(file)
                : Optional.empty();
    }

    private void send(Context request, String name, @Nullable String type) throws IOException {
        Path file = type == null ? null : find(request, name).orElse(null);
        if (type == null || file == null) {
            throw new NotFoundResponse("There is no such report. If the unit has a record, bench report rebuilds it.");
        }
        request.header(
                "Content-Security-Policy",
                "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'self'");
        request.contentType(type).result(Files.newInputStream(file));
    }

    @Override
    public void close() {
        server.stop();
    }
}
