//go:build !linux

package machine

func ownAddressSpace() addressSpace { return addressSpace{limit: unlimited} }
