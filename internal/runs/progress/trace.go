package progress

// longestTrace is the most points that a trace holds. A full one loses every other point.
const longestTrace = 512

// Extend adds a point to a trace, keeping its points evenly spaced. It never
// changes a point that a snapshot may hold.
func Extend(trace []Point, point Point) []Point {
	n := len(trace)
	switch {
	case n > 0 && point.Step < trace[n-1].Step: // the restart is being tried again
		return []Point{point}
	case n > 1 && point.Step-trace[n-1].Step < trace[1].Step-trace[0].Step:
		return trace
	case n == longestTrace:
		thinned := make([]Point, 0, longestTrace)
		for i := 0; i < n; i += 2 {
			thinned = append(thinned, trace[i])
		}
		trace = thinned
	}
	return append(trace, point)
}
