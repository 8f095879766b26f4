// Package words writes numbers and times as short, plain text.
package words
