/** Internal: the temperature at each mote over time, and what it does to the mote's crystal. */
package motesim.simulator.heat;
