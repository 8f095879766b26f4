// Package names numbers the names that files use, and finds those that look alike.
package names
