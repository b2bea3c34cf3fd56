/** Internal: files read and written whole: text, TOML, CSV and jars of firmware. */
package motesim.io;
