// Package version names this build of the program.
package version
