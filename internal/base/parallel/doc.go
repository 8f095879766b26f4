// Package parallel spreads work over goroutines: a [Team] for the short steps
// inside one fit, and a [Pool] for long, independent tasks such as restarts
// and folds.
package parallel
