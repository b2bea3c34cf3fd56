/** Internal: what a mote measures, and the state in which the single pass adds that up. */
package motesim.firmware.aggregate;
