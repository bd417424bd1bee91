package org.hilbench.rig.setup;

/** The drivers of all the unit's components, for a step that works on any part. It ends with the step. */
public interface Drivers {
    /**
     * Returns a component's driver, as its part's own steps get it.
     *
     * @throws org.hilbench.port.PartFault if the component did not start
     */
    Object of(Component component);
}
