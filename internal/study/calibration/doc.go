// Package calibration measures how often 90% intervals hold the truth, on synthetic data.
//
// [MeasurePlanted] tries the default model on truths that it did not draw, which also shows
// whether its prior decides the answer. [Measure] draws parameters from the dense preset's
// prior and data from those, so a correct posterior covers 90% on average, whatever the data.
package calibration
