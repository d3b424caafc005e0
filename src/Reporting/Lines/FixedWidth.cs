using System.Runtime.CompilerServices;

namespace Sweep.Reporting.Lines;

/// <summary>
/// Writes fields as Fortran does, each right-aligned in its width. The runtime's own formatting takes several times as long
/// as computing a line, so the digits are made here.
/// </summary>
internal sealed class FixedWidth(Stream stream) : IDisposable
{
    private const int LongestRecord = 512;

    private static readonly double[] Tens = [.. Enumerable.Range(0, 309).Select(power => double.Parse($"1e{power}"))];

    private readonly byte[] buffer = new byte[1 << 16];
    private int used;

    public FixedWidth Text(ReadOnlySpan<char> text, int width = 0)
    {
        Blank(width - text.Length);
        foreach (char c in text)
            buffer[used++] = (byte)c;
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public FixedWidth Blank(int width)
    {
        for (; width > 0; width--)
            buffer[used++] = (byte)' ';
        return this;
    }

    public FixedWidth Whole(long value, int width) => Digits(value, width, decimals: -1);

    /// <summary>A number that is not negative, with fewer decimals if it would not fit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public FixedWidth Fixed(double value, int width, int decimals)
    {
        while (decimals > 0 && Math.Round(value * Tens[decimals]) >= Tens[width - 1])
            decimals--;
        return Digits((long)Math.Round(value * Tens[decimals]), width, decimals);
    }

    /// <summary>A number that is not negative, as 1.234E-05. It loses a decimal if a third digit of the exponent would not fit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public FixedWidth Scientific(double value, int width, int decimals)
    {
        const double Least = 1e-290;
        if (!double.IsFinite(value))
            return Text(double.IsNaN(value) ? "NaN" : "Inf", width);
        int exponent = value < Least ? 0 : (int)Math.Floor(Math.Log10(value)),
            places = exponent is < -99 or >= 99 ? 3 : 2;
        decimals = Math.Min(decimals, width - places - 4);
        double digits =
            value < Least ? 0 : Math.Round(exponent > decimals ? value / Tens[exponent - decimals] : value * Tens[decimals - exponent]);
        if (digits >= Tens[decimals + 1])
            (digits, exponent) = (digits / 10, exponent + 1);
        Digits((long)digits, width - places - 2, decimals).Text(exponent < 0 ? "E-" : "E+");
        for (int i = places - 1, rest = Math.Abs(exponent); i >= 0; i--, rest /= 10)
            buffer[used + i] = (byte)('0' + rest % 10);
        used += places;
        return this;
    }

    public void EndRecord()
    {
        buffer[used++] = (byte)'\n';
        if (used > buffer.Length - LongestRecord)
            Dispose();
    }

    /// <summary>Writes out what it holds.</summary>
    public void Dispose()
    {
        stream.Write(buffer, 0, used);
        used = 0;
    }

    /// <param name="decimals">-1 for no point.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private FixedWidth Digits(long value, int width, int decimals)
    {
        for (int place = 0; place < width; place++)
        {
            ref byte cell = ref buffer[used + width - 1 - place];
            if (place == decimals)
                cell = (byte)'.';
            else if (value > 0 || place <= decimals + 1)
                (cell, value) = ((byte)('0' + value % 10), value / 10);
            else
                cell = (byte)' ';
        }

        used += width;
        return value == 0 ? this : throw new InvalidDataException($"a number does not fit the {width} columns that the format gives it");
    }
}
