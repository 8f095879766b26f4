// Package pool does the tasks of a stage in this process, as many at once as
// cores and memory allow, and saves their state now and then so that little is
// lost when the process ends. It also estimates what that will take.
package pool
