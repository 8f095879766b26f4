// Package shape measures what a predictive check compares between real and
// simulated data: the moments of a column's values, and the pattern of a
// layer's ties. Its time follows the listed values, not the pairs of nodes.
package shape
