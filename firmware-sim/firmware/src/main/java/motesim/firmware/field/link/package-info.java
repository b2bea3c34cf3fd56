/**
 * Internal: what every part of the sleeping link layer stands on: its settings, network time, the
 * authenticated radio, who has which slot, and who is a neighbour. Fields are read directly, and
 * written only by the class that declares them.
 */
package motesim.firmware.field.link;
