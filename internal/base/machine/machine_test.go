package machine

import "testing"

func TestSlurmAllocationsAreHonoured(t *testing.T) {
	t.Setenv("SLURM_CPUS_PER_TASK", "1")
	t.Setenv("SLURM_CPUS_ON_NODE", "4")
	t.Setenv("SLURM_MEM_PER_CPU", "")
	t.Setenv("SLURM_MEM_PER_NODE", "3")
	if Threads() != 1 || Memory() != 3<<20 {
		t.Errorf("got %d threads and %d bytes, want 1 and 3 MiB", Threads(), Memory())
	}
	t.Setenv("SLURM_MEM_PER_NODE", "0") // the whole node
	if Memory() < 16<<20 {
		t.Errorf("--mem=0 gave %d bytes", Memory())
	}
	t.Setenv("SLURM_MEM_PER_CPU", "2")
	if Memory() != 8<<20 {
		t.Errorf("4 cores of 2 MiB gave %d bytes", Memory())
	}
}
