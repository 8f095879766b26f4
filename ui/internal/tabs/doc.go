// Package tabs holds what the result tabs share: the [Scene] that they draw
// from, and the ways in which they all name communities, nodes and columns.
//
// Each tab is a package below this one, with a constructor that takes the scene
// and the few actions that the tab needs. It is listed in results/tabs.go. A tab
// is made once for a run; the scene's fit may differ from one Update to the
// next, K included.
package tabs
