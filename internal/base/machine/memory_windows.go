package machine

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

func systemMemory() int64 {
	var kilobytes uint64
	installed := windows.NewLazySystemDLL("kernel32.dll").NewProc("GetPhysicallyInstalledSystemMemory")
	if ok, _, _ := installed.Call(uintptr(unsafe.Pointer(&kilobytes))); ok == 0 {
		return unlimited
	}
	return int64(kilobytes << 10 / 4 * 3) // the rest is for the system and other programs
}
