// Package shell is what surrounds every screen: the stack of pages, the status
// line, dialogs, the help, and the frame that puts them together. It says what a
// [Screen] is, and knows nothing of networks or runs.
package shell
