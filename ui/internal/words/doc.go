// Package words writes numbers, times and lists as short, plain text.
package words
