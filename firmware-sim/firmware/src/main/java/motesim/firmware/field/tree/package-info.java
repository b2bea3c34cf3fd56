/** Internal: an epoch, in which time, frames and reports travel along the tree of uplinks. */
package motesim.firmware.field.tree;
