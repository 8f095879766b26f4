// Package start makes the parameter vectors that climbs start from.
package start
