package lock

import (
	"os"

	"golang.org/x/sys/windows"
)

// markAlive takes a kernel lock, which ends with the process however that dies.
func markAlive(file *os.File) {
	_ = windows.LockFileEx(windows.Handle(file.Fd()), windows.LOCKFILE_EXCLUSIVE_LOCK, 0, 1, 0, new(windows.Overlapped))
}

func markedAlive(path string, _ int) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }()
	handle := windows.Handle(file.Fd())
	return windows.LockFileEx(handle, windows.LOCKFILE_FAIL_IMMEDIATELY, 0, 1, 0, new(windows.Overlapped)) != nil
}
