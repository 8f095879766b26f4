// Package background runs slow work off the event loop, and brings its result back onto it.
//
// Work is started only while a message is handled, never while drawing. It must
// not touch a screen or the session; the function that takes its result may.
package background
