// Package session is the run that the app has open: its [Jobs], the [Fits] that
// can be shown, and the [Scores] of cross-validation. Only it opens a run
// and starts work.
//
// It draws nothing. Only the event loop touches it; whatever reads the disk or
// waits is done in the background.
package session
