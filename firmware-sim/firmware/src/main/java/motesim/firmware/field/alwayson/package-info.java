/** Internal: the link layer of version 1 provisions, whose radio never sleeps. */
package motesim.firmware.field.alwayson;
