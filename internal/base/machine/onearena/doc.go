// Package onearena saves address space where ulimit -v rations it. Import it for its effect.
//
// A Go program that is linked with the C library, as it is by default, starts its
// threads through that library, and glibc then reserves 64 MB for each thread
// that it never uses. Only a variable that is set when the program starts turns
// this off. So under such a limit, the program starts itself again with it.
//
// The package imports nothing but syscall, so that it is initialised before any
// package that allocates much.
package onearena
