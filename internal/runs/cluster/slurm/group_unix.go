//go:build unix

package slurm

import "syscall"

// ownProcessGroup keeps the terminal's Ctrl-C from a command. It could
// otherwise end sbatch after the job is queued and before its id is known.
func ownProcessGroup() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }
