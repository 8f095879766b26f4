//go:build !linux

package machine

func quotaCores() int64 { return unlimited }
