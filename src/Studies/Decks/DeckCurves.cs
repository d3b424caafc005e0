using Sweep.Engine.Potentials;

namespace Sweep.Studies.Decks;

/// <summary>Reads one curve of a deck: its points or its formula, and its corrections.</summary>
/// <param name="elements">Null for atoms that the deck gives by their masses alone.</param>
internal sealed class DeckCurves(ListReader deck, Dialect dialect, ImportedCurve curve, string[]? elements)
{
    private const int MostTerms = 100,
        TwoDimensional = 99;

    /// <summary>The energy of the limit on the deck's scale, or of the minimum for a power series.</summary>
    private double limit;

    public void Read()
    {
        int points = deck.Read().Integer("NTP", most: Tabulated.MaxPoints);
        deck.Integer("LPPOT");
        int omega = deck.Integer("OMEGA");
        limit = deck.Number("VLIM");
        if (omega >= TwoDimensional)
            throw deck.Place.Error("this OMEGA asks for rotation in two dimensions, which Sweep does not treat");
        if (omega != 0)
            curve[omega > 0 ? "omega" : "centrifugal_shift"] = Math.Abs((double)omega);
        curve.Omega = Math.Max(0, omega);
        if (points > 0)
            ReadPoints(points);
        else
            ReadFormula();
    }

    private void ReadPoints(int count)
    {
        deck.Read().Integer("NUSE");
        deck.Integer("IR2");
        var (tail, power, coefficient) = (deck.Integer("ILR"), deck.Integer("NCN"), deck.Number("CNN"));
        var (length, energy, shift) = (deck.Read().Number("RFACT"), deck.Number("EFACT"), deck.Number("VSHIFT"));
        double[][] pairs = [.. deck.Read().Numbers("a point", 2 * count).Chunk(2)];
        curve["potential"] = "table";
        (curve["r"], curve["energy"], curve["limit"]) = (
            Array.ConvertAll(pairs, pair => pair[0] * length),
            Array.ConvertAll(pairs, pair => pair[1] * energy + shift),
            limit
        );
        if (tail >= 2)
            curve["n"] = (double)power;
        if (tail >= 2 && coefficient != 0)
            curve["cn"] = coefficient;
        if (tail >= 2 && power < 3)
            curve["max_energy"] = pairs[^1][1] * energy - pairs.Min(pair => pair[1] * energy);
        curve.Notes.Add($"LEVEL prints {limit} - binding");
        curve.LeftOut.Add(
            "LEVEL's interpolation and extrapolation (NUSE, IR2, ILR): Sweep draws its own curve, and gives each level's uncertainty"
        );
    }

    private void ReadFormula()
    {
        int form = deck.Read().Integer("IPOTL", 1, 8),
            q = deck.Integer("a power"),
            p = deck.Integer("a power"),
            order = deck.Integer("Nbeta"),
            flag = deck.Integer("APSE"),
            corrections = deck.Integer("IBOB");
        (q, p) = dialect.PowerPFirst ? (p, q) : (q, p);
        (order, flag) = dialect.SplineFlagFirst ? (flag, order) : (order, flag);
        if (dialect == Dialect.Of2022 && form > 1 && order != flag)
            throw deck.Place.Error($"NSR = {order} and NLR = {flag} differ, and Sweep's forms have one order on both sides of re");
        bool isSpline = flag > 0 && dialect != Dialect.Of2022;
        if (form > 1 && (order is < 0 or > MostTerms || (isSpline && (form == 4 ? order < 2 : flag > order))))
            throw deck.Place.Error($"Nbeta = {order} with APSE = {flag} describes no curve");
        var (de, re, centre) = (deck.Read().Number("DSCM"), deck.Number("REQ"), deck.Number("Rref"));
        if (form != 7 && !(de > 0 && re > 0))
            throw deck.Place.Error("DSCM and REQ must be positive");
        DeckLongRange? tail = form >= 4 ? new DeckLongRange(deck, dialect) : null;
        double[] Parameters(int count)
        {
            double[] read = deck.Read().Numbers("a parameter", count);
            if (deck.HasLeftovers)
                curve.Notes.Add($"CHECK line {deck.Place.Line}: it has more numbers than LEVEL reads there");
            return read;
        }

        void Well(string name) => (curve["potential"], curve["de"], curve["re"]) = (name, de, re);
        void Exponent(string name, double[] beta)
        {
            Well(name);
            (curve["beta"], curve["q"], curve["r_ref"]) = (beta, (double)q, centre > 0 ? centre : re);
        }

        switch (form)
        {
            case 1:
                Well("lj");
                (curve["m"], curve["n"]) = ((double)Math.Max(p, q), (double)Math.Min(p, q));
                break;
            case 2:
                PowerSeries(de, re, p, Parameters(order + 2));
                break;
            case 3 when q <= 0:
                Well("wei-hua");
                (curve["alpha"], curve["c"]) = Parameters(order + 1) is [var b, var c]
                    ? (b, c)
                    : throw deck.Place.Error("Wei Hua's curve has Nbeta = 1");
                break;
            case 3:
                Exponent("emo", Parameters(order + 1));
                break;
            case 4:
                double[][]? knots = isSpline ? [.. Enumerable.Range(0, order).Select(_ => Parameters(2))] : null;
                Exponent("mlr", knots is null ? Parameters(order + 1) : Array.ConvertAll(knots, knot => knot[1]));
                if (knots is not null)
                    curve["beta_y"] = Array.ConvertAll(knots, knot => knot[0]);
                MorseLongRange(de, p, q, tail!);
                break;
            case 5:
                Exponent("delr", Parameters(order + 1));
                tail!.WriteTerms(curve);
                tail.WriteDamping(curve);
                break;
            case 6:
                Well("hfd");
                double[] hfd = order is 2 or 5 ? Parameters(order) : throw deck.Place.Error("an HFD curve has Nbeta = 2 or 5");
                tail!.WriteTerms(curve);
                (curve[order == 5 ? "switching" : "rho"], curve["b2"], curve["g"]) = (order == 5 ? hfd[..3] : tail.Rho, hfd[^2], hfd[^1]);
                break;
            case 7:
                double[] t = Parameters(9);
                (curve["potential"], curve["exponent"], curve["amplitude"], curve["rho"]) = ("tang-toennies", t[..4], t[4..], tail!.Rho);
                tail.WriteTerms(curve);
                break;
            default:
                Well("tiemann");
                double[] a = Parameters(order + 4);
                (curve["coefficients"], curve["b"], curve["r_in"], curve["r_out"]) = (a[..^3], a[^3], a[^2], a[^1]);
                tail!.WriteTerms(curve, sign: -1);
                curve.Notes.Add("cn has the opposite sign to the deck's: in Sweep, positive always attracts");
                break;
        }

        curve.Notes.Add(form == 2 ? $"LEVEL prints {limit} + energy" : $"LEVEL prints {limit} - binding");
        if (corrections > 0)
            ReadCorrections();
    }

    private void MorseLongRange(double de, int p, int q, DeckLongRange tail)
    {
        curve["p"] = (double)p;
        if (q > p)
            curve.Notes.Add($"CHECK the dialect: q = {q} above p = {p} is unusual, and some versions read them the other way round");
        if (tail.Powers[0] <= 0)
        {
            tail.WriteSpinOrbit(deck, dialect, de, curve);
        }
        else
        {
            if (dialect.Is16)
                tail.AddQuadraticTerms(de, curve);
            tail.WriteTerms(curve);
        }

        tail.WriteDamping(curve);
    }

    private void PowerSeries(double a0, double re, int p, double[] terms)
    {
        if (p <= 0)
            throw deck.Place.Error("Sweep's power series are about re, so it cannot take one with p = 0 or less");
        (curve["potential"], curve["a0"], curve["re"], curve["p"], curve["a"], curve["b"]) = (
            "gpef",
            a0,
            re,
            (double)p,
            terms[^2],
            terms[^1]
        );
        if (terms.Length > 2)
            curve["coefficients"] = terms[..^2];
    }

    private void ReadCorrections()
    {
        int[] references = [deck.Read().Integer("MN1R"), deck.Integer("MN2R")];
        var (q, p) = (deck.Integer("qAD"), deck.Integer("pAD"));
        (q, p) = dialect.AdiabaticPFirst ? (p, q) : (q, p);
        (string Key, int Order)[] adiabatic =
        [
            ("adiabatic_1", deck.Integer("NU1", most: MostTerms)),
            ("adiabatic_2", deck.Integer("NU2", most: MostTerms)),
        ];
        int power = deck.Integer("qNA");
        (string Key, int Order)[] centrifugal =
        [
            ("centrifugal_1", deck.Integer("NT1", most: MostTerms)),
            ("centrifugal_2", deck.Integer("NT2", most: MostTerms)),
        ];
        if (!adiabatic.Concat(centrifugal).Any(function => function.Order >= 0))
            return;
        if (elements is null)
            throw deck.Place.Error("corrections need two isotopes that Sweep knows, not masses alone");
        curve["reference_atoms"] = elements.Zip(references, (element, number) => $"{number}{element}").ToArray();
        if (adiabatic.Any(function => function.Order >= 0))
            (curve["adiabatic_p"], curve["adiabatic_q"]) = ((double)p, (double)q);
        if (centrifugal.Any(function => function.Order >= 0))
            curve["centrifugal_q"] = (double)power;
        foreach (var (key, order) in adiabatic.Concat(centrifugal).Where(function => function.Order >= 0))
        {
            curve[key] = deck.Read().Numbers("a correction's coefficient", order + 1);
            curve[$"{key}_limit"] = deck.Read().Number("a correction's value at infinity");
        }
    }
}
