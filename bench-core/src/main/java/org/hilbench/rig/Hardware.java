package org.hilbench.rig;

import org.apiguardian.api.API;
import org.hilbench.port.Board;

/** Opens the real host's ports. Found by {@link java.util.ServiceLoader}. */
@API(status = API.Status.INTERNAL)
public interface Hardware {
    /**
     * Opens the board, and drives nothing yet.
     *
     * @throws org.hilbench.port.RigFault if this machine is no such host; the message mentions {@code --sim}
     */
    Board open(RigFile rig);
}
