// Package network joins what all the files hold into one network.
//
// Ties are added first, as rows, graphs or matrices. Then the layers are named
// and sliced, the modes are settled, and the tables of nodes and of features
// are joined by id. Finish puts the nodes in an order that no file's order affects.
package network
