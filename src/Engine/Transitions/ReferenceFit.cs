using Sweep.Engine.Quantities;

namespace Sweep.Engine.Transitions;

/// <summary>What all the models of a fit share: a curve to start from, the lines to keep, and the orders worth trying.</summary>
internal sealed class ReferenceFit
{
    /// <summary>Lines fix De once a level lies within this share of it from the limit.</summary>
    private const double NearLimit = 0.03;

    /// <summary>With more than this share of the lines off the curve, the curve is the likelier culprit.</summary>
    private const double MostSuspects = 0.2;

    /// <summary>The peak of a line lies about this share of its level's width from the pole, which is that level's energy.</summary>
    private const double OfWidth = 0.1;

    /// <summary>A Morse curve's De is usually too deep, so a start that fails is tried again with this share of it.</summary>
    private const double RetryDepth = 0.8;

    private readonly Lazy<SupportedOrders> orders;

    /// <exception cref="InvalidInputException">The lines are too few to start from, or the starting values give no curve.</exception>
    /// <exception cref="BreakdownException">No curve could be found.</exception>
    public ReferenceFit(TransitionRequest request, CancellationToken stopping = default)
    {
        (Request, Equations) = (request, new LineEquations(request.Data with { Lines = [.. request.Data.Lines] }));
        if (Screen(stopping) is var (start, sound, levels))
        {
            (Suspect, Levels) = (Array.ConvertAll(sound, fits => !fits), levels);
            orders = new(() =>
                SupportedOrders.Of(
                    Equations,
                    start,
                    Levels,
                    Equations.PlainWeights(Equations.Offsets(Levels.Energies), sound),
                    ReachesLimit
                )
            );
        }
        else
        {
            var given = new TrialCurve(request.Data, request.Form, request.WithFixed(request.Given));
            (Suspect, Levels) = (new bool[Equations.Count], LevelSolver.Solve(given, Equations.Levels));
            orders = new(new SupportedOrders(0, new int[Correction.All.Length]));
        }

        double[] offsets = Equations.Offsets(Levels.Energies);
        Kept = [.. Suspect.Select((suspect, i) => !suspect || request.KeepsSuspects)];
        Transition[] lines = request.Data.Lines;
        bool IsNearLimit(LevelLabel? level) =>
            level is not null && Levels.Energies[Equations.Levels.IndexOf(level)] > -NearLimit * Levels.Curve.Potential.De;
        ReachesLimit = lines
            .Where((_, i) => Kept[i] && double.IsFinite(offsets[i]))
            .Any(line => line.Kind == LineKind.Binding || IsNearLimit(line.Upper) || IsNearLimit(line.Lower));
        for (int i = 0; i < offsets.Length; i++)
            Suspect[i] &= double.IsFinite(offsets[i]);
    }

    public TransitionRequest Request { get; }

    /// <summary>Its lines have the uncertainties that the fit uses.</summary>
    public LineEquations Equations { get; }

    public SolvedLevels Levels { get; }

    /// <summary>The lines that look misassigned.</summary>
    public bool[] Suspect { get; }

    /// <summary>The lines that every model is fitted to, if it has their levels.</summary>
    public bool[] Kept { get; }

    public bool ReachesLimit { get; }

    public bool FitsDepth => HeldParameters.FitsDepth(Request, ReachesLimit);

    /// <summary>Whether De is held at a value that the user did not fix.</summary>
    public bool AssumesDepth => !FitsDepth && !Request.Fixed.Has(Parameter.De.Name);

    /// <summary>Where a model starts it, or holds it. An estimate keeps three digits, since it has no more.</summary>
    public double Depth
    {
        get
        {
            double found = Levels.Curve.Potential.De,
                unit = Math.Pow(10, Math.Floor(Math.Log10(found)) - 2);
            return FitsDepth ? found : Request.Known(Parameter.De) ?? Math.Round(found / unit) * unit;
        }
    }

    public SupportedOrders Orders => orders.Value;

    /// <summary>What holds for every model.</summary>
    public List<string> Warnings { get; } = [];

    private void AllowForWidths(SolvedLevels solved)
    {
        double Width(LevelLabel? level) => level is { } label ? solved.Widths.GetValueOrDefault(label) : 0;
        Transition[] lines = Equations.Data.Lines;
        List<int> widened = [];
        for (int i = 0; i < lines.Length && solved.Widths.Count > 0; i++)
        {
            double doubt = OfWidth * (Width(lines[i].Upper) + Width(lines[i].Lower));
            if (doubt <= lines[i].Uncertainty)
                continue;
            lines[i] = lines[i] with { Uncertainty = doubt };
            widened.Add(lines[i].Line);
        }

        if (widened.Count > 0)
            Warnings.Add(
                $"raised the uncertainty of {FitWarnings.Named(widened)} to a tenth of the width of a broad quasibound level, "
                    + "since a line's peak may lie that far from such a level"
            );
    }

    /// <summary>If most of an isotopologue's lines are wrong, the corrections have merely bent to meet the rest.</summary>
    private void RejectMislabelled(bool[] sound)
    {
        const int FewestToJudge = 3;
        TransitionSet data = Request.Data;
        foreach (IGrouping<int, int> own in Enumerable.Range(0, sound.Length).GroupBy(i => data.Lines[i].Isotopologue))
        {
            if (own.Count() < FewestToJudge || 2 * own.Count() > sound.Length || 4 * own.Count(i => sound[i]) > own.Count())
                continue;
            foreach (int i in own)
                sound[i] = false;
            var (first, second) = (data.Isotopologues[own.Key].First, data.Isotopologues[own.Key].Second);
            Warnings.Add($"most lines of {first}-{second} do not fit, so all count as misassigned; check their isotopes");
        }
    }

    /// <summary>Null if no flexible curve fits, which a form with starting values of its own can do without.</summary>
    private (ColdStart Start, bool[] Sound, SolvedLevels Levels)? Screen(CancellationToken stopping, bool isRetry = false)
    {
        string cause;
        try
        {
            var start = new ColdStart(Request, Equations, isRetry ? RetryDepth : 1, stopping);
            AllowForWidths(start.Levels);
            var (sound, levels) = LineScreening.Of(Equations, start);
            RejectMislabelled(sound);
            double share = sound.Count(fits => !fits) / (double)sound.Length;
            if (share <= MostSuspects)
                return (start, sound, levels);
            if (!isRetry && Request.Known(Parameter.De) is null)
            {
                Request.Data.Lines.CopyTo(Equations.Data.Lines, 0);
                Warnings.Clear();
                return Screen(stopping, isRetry: true);
            }

            cause = Invariant($"{100 * share:F0}% of the lines lie off the best smooth curve");
            if (Request.FindsItsStart)
            {
                Warnings.Add($"{cause}, so do not trust this fit; check the assignments, isotopes, units and uncertainties");
                return (start, sound, levels);
            }
        }
        catch (Exception error) when (error is BreakdownException or InvalidInputException && !Request.FindsItsStart)
        {
            cause = "no smooth curve could be fitted to check them by";
        }

        Warnings.Add($"misassigned lines were not looked for, since {cause}");
        return null;
    }
}
