package columns

import (
	"slices"

	"piham/ui/internal/advice"
	"piham/ui/internal/widget"
)

// The problem page says why files could not be read.
type problem struct {
	sourcePage
	err   error
	pager widget.Pager
}

func (p *problem) Update(width, height int) {
	heading := []string{"", p.Strong.Paint("The data could not be read."), ""}
	next := p.Remark("Mend the file and press r, or press f to say how it is laid out.", width)
	p.pager.Update(slices.Concat(heading, advice.Lines(p.Theme, p.err, width), []string{""}, next), height)
}

func (p *problem) View(int, int) []string { return p.pager.View(p.Theme) }

func (p *problem) Keys() []widget.Binding {
	again := widget.Bind("r", "read again", "read the files again", func() {
		p.Pages.Pop()
		p.Read(p.source)
	})
	return append(p.pager.Keys(), again, filesKey(p.Reader, p.source), p.Pages.Back())
}

func (p *problem) About() []widget.Topic { return nil }
