// Package calibration measures how often 90% intervals hold the truth. It draws
// parameters from the default model's prior and data from those, so a correct
// posterior covers 90% on average, whatever the data.
package calibration
