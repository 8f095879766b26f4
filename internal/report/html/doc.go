// Package html writes a fit as a report: one page that loads nothing else.
//
// Go writes all the text and the small charts, through the template in assets.
// Two scripts there draw the network and the table of nodes, from data in the
// page. Users' text is escaped by html/template, and the scripts set it only as text.
package html
