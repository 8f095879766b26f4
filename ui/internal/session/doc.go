// Package session is the run that the app has open: its [Jobs], the [Fits] that
// can be shown, and the [Scores] of cross-validation. It is the app's only
// contact with the package runs.
//
// It draws nothing. Only the event loop touches it; whatever reads the disk or
// waits is done in the background.
package session
