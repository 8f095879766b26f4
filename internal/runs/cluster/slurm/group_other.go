//go:build !unix

package slurm

import "syscall"

func ownProcessGroup() *syscall.SysProcAttr { return nil }
