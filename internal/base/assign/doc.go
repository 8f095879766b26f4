// Package assign solves the assignment problem. Communities have no order of
// their own, so comparing two fits starts with finding which is which.
package assign
