// Package rdata decodes the files that R's saveRDS and save write, as the
// chapter "Serialization Formats" of the manual "R Internals" describes them.
//
// It keeps vectors, lists and their attributes. Functions, environments and
// byte code are read past; nothing is evaluated. It knows nothing of networks.
package rdata
