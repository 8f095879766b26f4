// Package widget holds the parts that screens are made of: key tables, lists,
// forms, prompts and heatmaps.
//
// A widget learns its content and its size in Update, changes through the
// bindings that Keys returns, and draws itself in View, which changes nothing.
package widget
