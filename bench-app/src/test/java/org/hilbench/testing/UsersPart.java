package org.hilbench.testing;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Semaphore;
import javax.imageio.ImageIO;
import org.hilbench.check.Checks;
import org.hilbench.check.Operator;
import org.hilbench.junit.BenchSuite;
import org.hilbench.junit.Step;
import org.hilbench.port.Board;
import org.hilbench.rig.Bank;
import org.hilbench.rig.Part;
import org.hilbench.rig.PartDriver;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.Socket;
import org.hilbench.rig.Spec;
import org.hilbench.rig.Transport;
import org.hilbench.sim.part.Harness;
import org.hilbench.sim.part.PartModel;
import org.hilbench.sim.part.Surroundings;
import org.hilbench.sim.tlc5922.Tlc5922Model;
import org.hilbench.suite.tlc5922.Tlc5922Part;
import org.hilbench.tlc5922.Tlc5922Driver;
import org.junit.jupiter.api.AfterAll;

/** A TLC5922 under a user's name for it, with a suite whose steps misbehave. A plan picks one. */
public class UsersPart implements Part, PartDriver, PartModel {
    /** Held by the driver while it forces the outputs off. */
    private static final Object DRIVER = new Object();

    private final Part part = new Tlc5922Part();
    private final PartDriver driver = new Tlc5922Driver();

    /** Writes the service files and a rig, and returns the arguments of a simulated run or station. */
    public static List<Object> install(Path folder, String plan) throws IOException {
        Path services = Files.createDirectories(folder.resolve("classes/META-INF/services"));
        for (Class<?> service : List.of(Part.class, PartDriver.class, PartModel.class)) {
            Files.writeString(services.resolve(service.getName()), UsersPart.class.getName());
        }
        Path rig = Rigs.copy("tlc5922", folder, "\"TLC5922\"", "\"MINE\"");
        return List.of(
                "--classpath",
                folder.resolve("classes"),
                "--sim",
                "--rig",
                rig,
                "--out",
                folder.resolve("out"),
                "--plan",
                plan);
    }

    @BenchSuite(part = "MINE")
    static class Suite {
        private static volatile boolean hangAfterwards;
        private static volatile int units;

        @Step(id = "exit", name = "Exits")
        void exit() {
            System.exit(0);
        }

        @Step(id = "halt", name = "Halts with the status on its standard input")
        void halt() throws IOException {
            Runtime.getRuntime().halt(System.in.read() - '0');
        }

        @Step(id = "read", name = "Checks its standard input")
        void read(Checks checks) throws IOException {
            checks.equal("key", System.in.read(), 'y');
        }

        @Step(id = "hang", name = "Leaves the first unit to hang in its tear-down")
        void hang(Checks checks) {
            checks.equal("one", 1, 1);
            hangAfterwards = units++ == 0;
        }

        @Step(id = "hold", name = "Hangs with the driver's lock held", timeoutSeconds = 1)
        void hold() {
            synchronized (DRIVER) {
                new Semaphore(0).acquireUninterruptibly();
            }
        }

        @Step(id = "ask", name = "Asks one question of each kind", timeoutSeconds = 2)
        void ask(Operator operator, Checks checks) throws IOException {
            Path picture = Files.createTempFile("label", ".png");
            BufferedImage image = new BufferedImage(240, 80, BufferedImage.TYPE_BYTE_GRAY);
            ImageIO.write(image, "png", picture.toFile());
            operator.tell("lid", "Close the lid.");
            checks.equal(
                    "legible",
                    operator.showing(picture.toUri().toURL()).confirm("legible", "Is the label <b>legible</b>?")
                            ? 1
                            : 0,
                    1);
            checks.equal("grams", Math.round(operator.number("grams", "What does it weigh, in grams?") * 10), 125);
            checks.equal("code", operator.text("code", "What is its date code?").length(), 4);
            operator.expecting("<b>green").choose("colour", "Which colour is the lamp?", "red", "<b>green", "not lit");
        }

        @Step(id = "ask-one", name = "Asks each unit one question, of the next kind")
        void askOne(Operator operator, Checks checks) {
            switch (units++ % 3) {
                case 0 -> checks.equal("lit", operator.confirm("lit", "Is the lamp lit?") ? 1 : 0, 1);
                case 1 -> operator.tell("lid", "Close the lid.");
                default -> operator.text("code", "What is its date code?");
            }
            checks.equal("one", 1, 1);
        }

        @AfterAll
        static void tearDown() {
            if (hangAfterwards) {
                System.out.println("Hanging");
                new Semaphore(0).acquireUninterruptibly();
            }
        }
    }

    @Override
    public String name() {
        return "MINE";
    }

    @Override
    public String part() {
        return name();
    }

    @Override
    public Class<? extends Record> settings() {
        return part.settings();
    }

    @Override
    public Spec spec(RigFile rig) {
        return part.spec(rig);
    }

    @Override
    public List<Class<?>> suites() {
        return List.of(Suite.class);
    }

    @Override
    public int outputs() {
        return driver.outputs();
    }

    @Override
    public List<Transport> transports() {
        return driver.transports();
    }

    @Override
    public List<String> pins(RigFile rig) {
        return driver.pins(rig);
    }

    @Override
    public Socket attach(RigFile rig, Board board) {
        Socket socket = driver.attach(rig, board);
        return new Socket() {
            @Override
            public void quiet() {
                synchronized (DRIVER) {
                    socket.quiet();
                }
            }

            @Override
            public void checkLink(Transport transport) {
                socket.checkLink(transport);
            }

            @Override
            public Object start(Transport transport, Bank bank) {
                return socket.start(transport, bank);
            }
        };
    }

    @Override
    public Harness build(Surroundings surroundings) {
        return new Tlc5922Model().build(surroundings);
    }
}
