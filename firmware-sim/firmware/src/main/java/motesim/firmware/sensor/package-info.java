/** Internal: which sensor a mote has, and the drivers of those on its I2C bus. */
package motesim.firmware.sensor;
