package shell

import "piham/ui/internal/widget"

// A Stack holds the pages. The last is in view; Esc leads to the one before.
type Stack struct{ pages []Page }

// A Revisited page is told when it comes into view again.
type Revisited interface{ Revisit() }

// Top returns the page in view.
func (s *Stack) Top() Page { return s.pages[len(s.pages)-1] }

// Depth returns the number of pages.
func (s *Stack) Depth() int { return len(s.pages) }

// Push puts a page in view.
func (s *Stack) Push(p Page) { s.pages = append(s.pages, p) }

// Pop closes the page in view.
func (s *Stack) Pop() { s.Unwind(len(s.pages) - 1) }

// Unwind closes all pages but the first depth.
func (s *Stack) Unwind(depth int) {
	clear(s.pages[depth:]) // or a closed page would keep its data in memory
	s.pages = s.pages[:depth]
	p, ok := s.Top().(Revisited)
	if ok {
		p.Revisit()
	}
}

// Back returns the row for Esc on a page that needs no tidying up.
func (s *Stack) Back() widget.Binding { return widget.Bind("esc", "back", "go back", s.Pop).Urge() }
