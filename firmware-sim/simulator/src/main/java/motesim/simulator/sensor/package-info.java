/** Internal: which sensor measures what, and those on an emulated I2C bus. */
package motesim.simulator.sensor;
