package cli

import (
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"piham/loaders"
)

func TestEveryOptionIsWordedAsAFlagThatExists(t *testing.T) {
	cmd := new(cobra.Command)
	addDataFlags(cmd)
	for _, field := range reflect.VisibleFields(reflect.TypeFor[loaders.Options]()) {
		hasFlag := !field.Anonymous && !slices.Contains([]string{"Files", "FS", "Stdin", "GuessStrength"}, field.Name)
		if hasFlag && cmd.Flags().Lookup(flagOf(field.Name)) == nil {
			t.Errorf("%s is worded as --%s, which is no flag", field.Name, flagOf(field.Name))
		}
	}
}

func TestLoadingAdvisesFlags(t *testing.T) {
	for _, c := range []struct{ ties, flags, want string }{
		{"source,target,weight\na,b,2.5\n", "--layer stdin=poisson", "not a count; try --layer stdin=gaussian\n"},
		{"source,target\na,b\n", "--source ego", `--source "ego" names no column`},
		{"source,target,sent at\na,b,1700000000\n", "", "--time 'sent at' with --slices makes"},
		{"person,event\n1,1\n1,2\n", "", "give --two-mode.\n"},
		{",x,y\na,1,0\nb,0,1\n", "", "--two-mode=false reads them"},
		{"1 1 2 1\n", "", "    1  1  2  1\nAdd one of:\n  --format comune  "},
	} {
		_, out, errs := inspectStream(t, c.ties, strings.Fields(c.flags)...)
		if !strings.Contains(out+errs, c.want) || strings.Contains(out+errs, "Options.") {
			t.Errorf("got %s\nwant %s", out+errs, c.want)
		}
	}
}

func TestInspectJSONHasTotalsAndModes(t *testing.T) {
	_, out, _ := inspectStream(t, "person,event,n\n1,1,2\n1,2,3\n1,1,4\n", "--json", "--two-mode")
	var got struct {
		Modes  []int
		Layers []struct{ Total float64 }
	}
	if err := json.Unmarshal([]byte(out), &got); err != nil || fmt.Sprint(got) != "{[1 2] [{9}]}" {
		t.Errorf("got %v, %v", got, err)
	}
}
