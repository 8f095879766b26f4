// Package ui is the terminal app: it opens files, lets the user check the
// columns and the settings, shows the fit as it runs, and presents the results.
//
// This package holds the root model, which only routes: messages to the page in
// view, and the user from one page to the next. The rest lies under internal:
//
//	setup, results, tabs   the screens
//	session                the open run: its jobs and fits
//	shell, background      what surrounds a screen, and its slow work
//	widget, chart, draw    the parts that screens are made of
//
// A screen starts work in Update and draws in View, which changes nothing. It
// lists its keys in one table, from which dispatch, the footer and the help all
// follow. The app computes no statistics.
package ui
