using MathNet.Numerics;

namespace Sweep.Engine.Lines;

/// <summary>An absorption cross-section in cm²/molecule, as its mean over each of some equal bins, so that no line is lost between them.</summary>
public sealed class CrossSection
{
    internal const int MaxBins = 2_000_000;

    /// <summary>In half widths: where a Gaussian has died, and where a Lorentzian is cut off, which loses 0.006% of it.</summary>
    private const double GaussianReach = 6,
        LorentzReach = 1e4;

    /// <summary>√(2 ln 2 k / u) / c, in 1/√(K/u).</summary>
    private const double DopplerFactor = 3.581163e-7;

    private readonly double from,
        step,
        width;
    private readonly bool isDoppler;
    private readonly double[] values;

    private CrossSection(double from, double to, double step, double width, bool isDoppler)
    {
        double bins = Math.Round((to - from) / InvalidInputException.RequirePositive(step, "step")) + 1;
        if (!(bins is >= 2 and <= MaxBins))
            throw new InvalidInputException(
                Invariant($"step must give from 2 to {MaxBins:N0} points over the range, not {bins:N0}"),
                "step"
            );
        (this.from, this.step, this.width, this.isDoppler, values) = (from, step, width, isDoppler, new double[(int)bins]);
    }

    /// <summary>The wavenumber at the middle of each bin, and the mean there.</summary>
    public IEnumerable<(double Wavenumber, double Value)> Points => values.Select((value, i) => (from + i * step, value));

    /// <summary>With Gaussian lines of the thermal width.</summary>
    /// <param name="from">The first bin's middle, in cm-1.</param>
    /// <param name="to">The last's.</param>
    /// <param name="step">The width of a bin.</param>
    /// <param name="temperature">In kelvin.</param>
    /// <param name="mass">Of the whole molecule, in u.</param>
    /// <exception cref="InvalidInputException">The bins are too few or too many.</exception>
    public static CrossSection Doppler(double from, double to, double step, double temperature, double mass) =>
        new(from, to, step, DopplerFactor * Math.Sqrt(temperature / mass), isDoppler: true);

    /// <summary>With Lorentzian lines of one width.</summary>
    /// <param name="from">The first bin's middle, in cm-1.</param>
    /// <param name="to">The last's.</param>
    /// <param name="step">The width of a bin.</param>
    /// <param name="halfWidth">At half maximum, in cm-1.</param>
    /// <exception cref="InvalidInputException">The bins are too few or too many, or the width is not positive.</exception>
    public static CrossSection Lorentz(double from, double to, double step, double halfWidth) =>
        new(from, to, step, InvalidInputException.RequirePositive(halfWidth, "lorentz"), isDoppler: false);

    /// <summary>Adds a line.</summary>
    /// <param name="line">Its intensity is spread over the bins.</param>
    [MethodImpl(AggressiveOptimization)]
    public void Add(in Line line)
    {
        double half = isDoppler ? width * line.Wavenumber : width,
            reach = half * (isDoppler ? GaussianReach : LorentzReach),
            centre = line.Wavenumber - from,
            scale = line.Intensity / step;
        int first = (int)Math.Max(0, Math.Round((centre - reach) / step)),
            last = (int)Math.Min(values.Length - 1, Math.Round((centre + reach) / step));
        for (int i = first; i <= last && scale > 0; i++)
        {
            double near = (Math.Abs(i * step - centre) - step / 2) / half,
                far = near + step / half,
                tangent = (far - near) / (1 + near * far);

            // Each is the difference of two integrals, in a form that keeps its digits in the wings.
            values[i] +=
                scale
                * (
                    isDoppler
                        ? (SpecialFunctions.Erfc(near * Math.Sqrt(Constants.Ln2)) - SpecialFunctions.Erfc(far * Math.Sqrt(Constants.Ln2)))
                            / 2
                    : tangent is > 0 and < 1e-4 ? tangent / Math.PI
                    : Math.Atan2(far - near, 1 + near * far) / Math.PI
                );
        }
    }
}
