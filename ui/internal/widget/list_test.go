package widget

import (
	"slices"
	"testing"
)

func TestAListDrawsOnlyTheVisibleRows(t *testing.T) {
	var l List
	var drawn []int
	draw := func(length int) {
		drawn = nil
		l.Update(length, 3)
		l.View(func(index int, _ bool) string {
			drawn = append(drawn, index)
			return ""
		})
	}
	draw(1e6)
	Dispatch(l.Keys(""), "end")
	draw(1e6)
	if !slices.Equal(drawn, []int{999997, 999998, 999999}) {
		t.Errorf("at the end it drew %v", drawn)
	}
	draw(2)
	if !slices.Equal(drawn, []int{0, 1}) || l.Cursor != 1 {
		t.Errorf("after shrinking it drew %v, with the cursor at %d", drawn, l.Cursor)
	}
}
