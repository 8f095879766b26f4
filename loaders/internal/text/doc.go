// Package text turns stored bytes into tables of cells, and cells into numbers
// and dates. It knows encodings, line ends, separators, quotes and comments,
// and nothing of networks.
package text
