package cmdline

import (
	"reflect"
	"strings"
	"testing"

	"piham/inference"
)

func TestKs(t *testing.T) {
	for text, want := range map[string]string{"4": "4", "1-3": "1-3", "8, 2,4": "2,4,8", "5-7,1,6-8": "1,5-8"} {
		ks, err := ParseKs(text)
		if got := FormatKs(ks); err != nil || got != want {
			t.Errorf("%q gave %q, want %q", text, got, want)
		}
	}
	for _, text := range []string{"", "0", "-3", "5-2", "2,", "1.5", "x", "1-9223372036854775807", "1-600,1001-1600"} {
		if ks, err := ParseKs(text); err == nil {
			t.Errorf("%q gave %d values", text, len(ks))
		}
	}
}

// A setting that had no flag could not be chosen, nor repeated by the command in run.json.
func TestEverySettingHasAFlag(t *testing.T) {
	var changed inference.Settings
	var change func(v reflect.Value)
	change = func(v reflect.Value) {
		for field, value := range v.Fields() {
			switch {
			case value.Kind() == reflect.Struct:
				change(value)
				continue
			case field.Name == "Sparse": // --preset decides it
				continue
			case value.Kind() == reflect.Bool:
				value.SetBool(true)
			case value.Kind() == reflect.String:
				value.SetString("x")
			default:
				value.Set(reflect.ValueOf(7).Convert(value.Type()))
			}
			name := strings.ReplaceAll(field.Tag.Get("json"), "_", "-")
			if SettingFlags(&changed).Lookup(name) == nil {
				t.Errorf("there is no --%s", name)
			}
		}
	}
	change(reflect.ValueOf(&changed).Elem())
	for _, pair := range [][2]inference.Settings{{{}, changed}, {changed, {}}} {
		from, to := pair[0], pair[1]
		err := SettingFlags(&from).Parse(SettingArgs(pair[0], to))
		if err != nil || from != to {
			t.Errorf("the flags gave %+v, want %+v", from, to)
		}
	}
}
