package model

// LogNormal describes positive numbers whose logarithms are Gaussian.
var LogNormal = register("lognormal", &family{
	rank:        6,
	title:       "log-normal",
	about:       "positive amounts with a long right tail, such as money or time",
	domain:      "above 0",
	admits:      func(y float64) bool { return y > 0 },
	metric:      RMSE,
	link:        identityLink,
	scaled:      true,
	logarithmic: true,
	logDensity:  gaussianLogDensity,
	draw:        drawGaussian,
	variance:    gaussianVariance,
})
