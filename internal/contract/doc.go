// Package contract holds the tests of two promises about the program as a whole.
//
// Imports run one way, from the commands down to internal/base, through the
// layers that imports_test.go lists.
//
// What a release has exported stays. testdata/released.txt lists the Go names,
// with their types, and the commands and flags that were released; none may go
// or change. testdata/unreleased.txt lists those added since, so that each new
// promise shows in a review. This rewrites it:
//
//	go test ./internal/contract -rewrite
//
// At a release, its lines move to released.txt.
package contract
