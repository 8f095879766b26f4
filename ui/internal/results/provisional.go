package results

import (
	"piham/ui/internal/session"
	"piham/ui/internal/widget"
)

// provisionalKeys stand in for those that change or use the fit, while that is only the search's first answer.
func provisionalKeys(p *Page) []widget.Binding {
	refuse := func() { p.Status.Fail(session.ErrProvisional) }
	return []widget.Binding{
		widget.Bind("- _ + = K c e", "", "", refuse),
		widget.Bind("S", "finish now", "end the fit early, and keep what its chains have seen", p.run.First.Stop),
	}
}
