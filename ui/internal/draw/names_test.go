package draw

import "testing"

func TestClippedNamesStayDifferent(t *testing.T) {
	names := []string{"1 Boston litigators", "2 Boston corporate", "3 Hartford litigators", "4 Boston", "5", "team_north", "team_south"}
	for width, want := range map[int][]string{
		8:  {"1 …liti…", "2 …corp…", "3 Hartf…", "4 Boston", "5", "team_no…", "team_so…"},
		6:  {"1 …li…", "2 …co…", "3 Har…", "4 Bos…", "5", "…north", "…south"},
		14: {"1 Boston liti…", "2 Boston corp…", "3 Hartford li…", "4 Boston", "5", "team_north", "team_south"},
	} {
		for own := range names {
			if got := ClipAmong(own, len(names), func(n int) string { return names[n] }, width); got != want[own] {
				t.Errorf("in %d cells: got %q, want %q", width, got, want[own])
			}
		}
	}
}
