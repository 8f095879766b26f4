package onearena

import "syscall"

const variable = "MALLOC_ARENA_MAX"

// init carries on as it is if anything fails.
func init() {
	const unlimited = ^uint64(0)
	var limit syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &limit) != nil || limit.Cur == unlimited {
		return
	}
	if _, set := syscall.Getenv(variable); set {
		return
	}
	program := make([]byte, syscall.PathMax)
	length, err := syscall.Readlink("/proc/self/exe", program)
	args := arguments()
	if err == nil && len(args) > 0 {
		_ = syscall.Exec(string(program[:length]), args, append(syscall.Environ(), variable+"=1"))
	}
}

// arguments returns what os.Args will be; nil if that cannot be read.
func arguments() (args []string) {
	file, err := syscall.Open("/proc/self/cmdline", syscall.O_RDONLY|syscall.O_CLOEXEC, 0)
	if err != nil {
		return nil
	}
	defer func() { _ = syscall.Close(file) }()
	var arg []byte
	chunk := make([]byte, 4096)
	for {
		n, err := syscall.Read(file, chunk)
		if err != nil {
			return nil
		}
		if n == 0 {
			return args
		}
		for _, char := range chunk[:n] {
			if char == 0 {
				args = append(args, string(arg))
				arg = nil
			} else {
				arg = append(arg, char)
			}
		}
	}
}
