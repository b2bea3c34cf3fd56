/**
 * How strong a packet is where it arrives, what else is on the air there, and the chance that its
 * bits survive. Motes are those of the layout, and every draw is a function of a seed.
 */
package motesim.simulator.signal;
