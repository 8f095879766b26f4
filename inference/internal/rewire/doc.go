// Package rewire makes random copies of a network in which every node keeps its number of partners.
package rewire
