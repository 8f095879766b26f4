// Package phrase writes counts and lists as an English sentence has them.
package phrase
