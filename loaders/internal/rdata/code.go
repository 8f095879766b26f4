package rdata

// A workspace often holds functions and fitted models beside its data. The
// stream gives no sizes, so they have to be read to find what follows them.

func (d *decoder) skip(items int) {
	for range items {
		d.value()
	}
}

func (d *decoder) skipEnvironment(itemType int) {
	d.integer() // whether it is locked, or a zero before its name
	d.symbols = append(d.symbols, "")
	if itemType == environmentType {
		d.skip(4) // its parent, its variables as a list and as a table, and its attributes
	} else {
		d.strings()
	}
}

// skipByteCode reads the instructions, and then the constants that they use.
func (d *decoder) skipByteCode() {
	defer d.leave()
	if !d.enter() {
		return
	}
	d.skip(1)
	for n := d.length(); n > 0 && d.err == nil; n-- {
		if constantType := d.integer(); constantType == byteCodeType {
			d.skipByteCode()
		} else {
			d.skipConstant(constantType)
		}
	}
}

// skipConstant reads a constant of byte code. A call among them is a chain of pairs that may share its parts.
func (d *decoder) skipConstant(constantType int) {
	defer d.leave()
	for more := d.enter(); more && d.err == nil; constantType = d.integer() {
		if constantType == definedCode {
			d.integer() // its number
			constantType = d.integer()
		}
		switch constantType {
		case repeatedCode:
			d.integer()
			return
		case attributedCallType, attributedPairListType:
			d.skip(2) // its attributes and its tag
		case callType, pairListType:
			d.skip(1)
		default:
			d.skip(1)
			return
		}
		d.skipConstant(d.integer())
	}
}
