package org.hilbench.sim.supply;

import java.util.List;

/** A DP832: 30 V, 30 V and 5 V, each of 3 A. */
final class RigolDp832 extends Firmware {
    RigolDp832(SupplyLoad load) {
        super(
                "RIGOL TECHNOLOGIES,DP832,SIMULATED,00.01.16",
                List.of(new Output(1, 30, 3, load), new Output(2, 30, 3, load), new Output(3, 5, 3, load)));
        addCommonCommands();
        command("SOUR" + CHANNEL + ":" + QUANTITY + " " + VALUE, this::set);
        command("OUTP CH" + CHANNEL + "," + STATE, this::switchOutput);
        query("OUTP\\? CH" + CHANNEL, line -> output(line).isOn() ? "ON" : "OFF");
        query("OUTP:CVCC\\? CH" + CHANNEL, line -> regulation(output(line)));
        query("MEAS:" + QUANTITY + "\\? CH" + CHANNEL, line -> measure(line, "%.3f"));
    }

    @Override
    String spellError(int code, String text) {
        return code + ",\"" + text + "\"";
    }

    private static String regulation(Output output) {
        if (!output.isOn()) {
            return "UR";
        }
        return output.isLimiting() ? "CC" : "CV";
    }
}
