/** Internal: the time between epochs, in which motes find each other and merge their clocks. */
package motesim.firmware.field.discovery;
