package machine

import "golang.org/x/sys/unix"

func systemMemory() int64 {
	installed, err := unix.SysctlUint64("hw.memsize")
	if err != nil {
		return unlimited
	}
	return int64(installed / 4 * 3) // the rest is for the system and other programs
}
