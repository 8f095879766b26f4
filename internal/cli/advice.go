package cli

import "cmp"

// wayOut says which command or flag gets round an error; "" if none is known.
// The packages below state only the cause, since their other callers have no flags.
func wayOut(err error) string { return cmp.Or(fitWayOut(err), folderWayOut(err), clusterWayOut(err)) }
