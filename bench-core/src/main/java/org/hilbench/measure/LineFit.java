package org.hilbench.measure;

import java.util.Arrays;
import java.util.Optional;
import org.apiguardian.api.API;

/**
 * The least-squares line {@code y = intercept + slope * x}.
 *
 * @param meanX where the fitted line is known best
 * @param sxx the sum of squares of x about its mean
 * @param sse the sum of squared residuals
 */
@API(status = API.Status.INTERNAL)
public record LineFit(int n, double intercept, double slope, double meanX, double sxx, double sse) {
    /** Fits finite points. Empty for fewer than three, which leave no residual, and when all have the same x. */
    public static Optional<LineFit> of(double[] x, double[] y) {
        if (x.length != y.length) {
            throw new IllegalArgumentException(x.length + " values of x do not pair with " + y.length + " of y.");
        }
        if (x.length < 3 || Arrays.stream(x).allMatch(each -> each == x[0])) {
            return Optional.empty();
        }
        double meanX = Arrays.stream(x).average().orElseThrow();
        double meanY = Arrays.stream(y).average().orElseThrow();
        double sxx = 0;
        double sxy = 0;

        for (int i = 0; i < x.length; i++) {
            sxx += (x[i] - meanX) * (x[i] - meanX);
            sxy += (x[i] - meanX) * (y[i] - meanY);
        }
        double slope = sxy / sxx;
        double sse = 0;
        for (int i = 0; i < x.length; i++) {
            double residual = (y[i] - meanY) - slope * (x[i] - meanX);
            sse += residual * residual;
        }
        return Optional.of(new LineFit(x.length, meanY - slope * meanX, slope, meanX, sxx, sse));
    }

    /** The line's y at this x. */
    public double at(double x) {
        return intercept + slope * x;
    }

    public double residualSd() {
        return Math.sqrt(sse / (n - 2));
    }

    public double slopeSd() {
        return residualSd() / Math.sqrt(sxx);
    }

    public double interceptSd() {
        return residualSd() * Math.sqrt(1.0 / n + meanX * meanX / sxx);
    }
}
