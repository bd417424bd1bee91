package org.hilbench.meter;

/**
 * The register with the conversion-ready flag, which a read clears.
 *
 * @param controlMask the bits that only a write or a reset changes
 * @param control what the driver keeps in them. It differs from the reset value, so each poll would show a reset
 * @param healthy the bits that are 1 while the trim memory is sound, if the meter has any
 */
record StatusRegister(int pointer, int controlMask, int control, int ready, int healthy) {}
