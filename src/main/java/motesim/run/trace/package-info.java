/** What {@code --trace} shows of a mote: its packets in words, and its changes of state. */
package motesim.run.trace;
