using Sweep.Engine.Catalogues;
using Sweep.Engine.Methods;
using Sweep.Engine.Molecules;
using Sweep.Storage.Model;

namespace Sweep.Coordinator.Planning;

/// <summary>One size of one of a study's methods.</summary>
internal sealed record Setting(StudyMethod Method, int Size, Method Solver)
{
    /// <summary>In the order of the methods, and then of their sizes.</summary>
    public static Setting[] Of(IEnumerable<StudyMethod> methods) =>
        [
            .. from method in methods
            let ofSize = Catalogue.StoredMethod(method.Method, method.Options)
            from size in method.Sizes
            select new Setting(method, size, ofSize(size)),
        ];
}

/// <summary>
/// The estimated core-seconds of each setting on one molecule, which stands for all of its potential, weight and number of
/// planned solves. They are good to a factor of two or three, size batches, and never reach a result.
/// </summary>
internal sealed class Prices
{
    /// <summary>The seconds that storing one solve takes.</summary>
    private const double Storing = 5e-6;

    /// <summary>A sweep that steers itself is expected to reach this size, plus <see cref="LikelySizePerLevel"/> for each level.</summary>
    private const double LikelySize = 100;

    private const double LikelySizePerLevel = 5;

    /// <summary>The chance that a sweep goes past its likely size falls as this power of the size.</summary>
    private const double TailPower = 3;

    private static readonly Auto Auto = new();

    public Prices(Molecule molecule, Setting[] settings, int repeats)
    {
        Applies = Array.ConvertAll(settings, setting => setting.Solver.WhyNotApplicable(molecule) is null);
        IfSolved = [.. settings.Select((setting, i) => Applies[i] ? Storing + repeats * setting.Solver.EstimateSeconds(molecule) : 0)];
        double likely = LikelySize + LikelySizePerLevel * molecule.RoughLevelCount;
        double Chance(Setting setting) =>
            setting.Method.UntilConverged ? Math.Min(1, Math.Pow(Math.Max(likely, setting.Method.Sizes[0]) / setting.Size, TailPower)) : 1;
        Likely = [.. settings.Select((setting, i) => Chance(setting) * IfSolved[i])];
        Reference = settings is [{ Solver: Auto only }] && only.IsReferenceFor(molecule) ? 0 : Auto.EstimateSeconds(molecule);
        Total = Applies.Contains(true) ? Reference + Likely.Sum() : 0;
    }

    /// <summary>Whether each setting can solve the molecule.</summary>
    public bool[] Applies { get; }

    /// <summary>The cost of each setting, if it is run.</summary>
    public double[] IfSolved { get; }

    /// <summary>The cost of each setting, times the chance that its sweep gets so far.</summary>
    public double[] Likely { get; }

    /// <summary>The cost of the reference levels, unless the only setting gives them anyway.</summary>
    public double Reference { get; }

    public double Total { get; }

    /// <summary>The cost class of a molecule, which rises by two for each doubling of the cost of its reference levels.</summary>
    public static int WeightOf(Molecule molecule) => (int)Math.Round(2 * Math.Log2(Auto.EstimateSeconds(molecule) / 1e-6));
}
