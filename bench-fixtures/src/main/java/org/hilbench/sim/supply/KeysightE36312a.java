package org.hilbench.sim.supply;

import java.util.List;
import java.util.Locale;

/** An E36312A: 6 V at 5 A, and twice 25 V at 1 A. */
final class KeysightE36312a extends Firmware {
    private static final String LIST = "\\(@" + CHANNEL + "\\)";

    KeysightE36312a(SupplyLoad load) {
        super(
                "Keysight Technologies,E36312A,SIMULATED,2.1.0-1.0.4-1.12",
                List.of(new Output(1, 6, 5, load), new Output(2, 25, 1, load), new Output(3, 25, 1, load)));
        addCommonCommands();
        command(QUANTITY + " " + VALUE + "," + LIST, this::set);
        command("OUTP " + STATE + "," + LIST, this::switchOutput);
        query("OUTP\\? " + LIST, line -> output(line).isOn() ? "1" : "0");
        query("STAT:QUES:INST:ISUM" + CHANNEL + ":COND\\?", line -> condition(output(line)));
        query("MEAS:" + QUANTITY + "\\? " + LIST, line -> measure(line, "%+.8E"));
    }

    @Override
    String spellError(int code, String text) {
        return String.format(Locale.ROOT, "%+d,\"%s\"", code, text);
    }

    private static String condition(Output output) {
        if (!output.isOn()) {
            return "+0";
        }
        return output.isLimiting() ? "+1" : "+2";
    }
}
