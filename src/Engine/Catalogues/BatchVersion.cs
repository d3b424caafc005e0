using Sweep.Engine.Formulas;
using Sweep.Engine.Potentials;

namespace Sweep.Engine.Catalogues;

/// <summary>
/// The number in a message that says which workers may run it: those with the same numerics, and new enough not to overlook
/// anything in it. Each numerics version has a hundred numbers of its own, so the two never collide.
/// </summary>
internal static class BatchVersion
{
    /// <summary>Parameters that an older worker would pass over, or read otherwise.</summary>
    private static readonly string[] NewKeys = ["\"retardation\":", "\"wall_power\":", "\"adiabatic_p\":"];

    /// <summary>Potentials that an older worker lacks, or reads otherwise.</summary>
    private static readonly string[] NewPotentials = [TableForm.Form.Name, Formula.Key];

    /// <summary>The methods that every worker knows.</summary>
    private static readonly string[] FirstMethods = ["lpm", "slpm", "pem", "dvr", "auto", "analytic"];

    /// <summary>Options of those that an older worker would fail on, or pass over.</summary>
    private static readonly string[] NewOptions = ["\"range\":\"auto\"", "\"z0\":\"auto\"", "\"solver\":"];

    /// <summary>Formulas at fixed sizes, which every worker with these numerics solves alike.</summary>
    public static int Plain => First(Numerics.Version);

    /// <summary>Also sweeps that stop themselves.</summary>
    public static int WithStops => Plain + 1;

    /// <summary>
    /// Also curves from points or from a user's formula, long parameters, analyses, selections of levels, and methods that choose
    /// their range. Raise it when a worker must know something new of those.
    /// </summary>
    public static int Latest => Plain + 3;

    /// <param name="parameters">As JSON.</param>
    public static bool NeedsLatest(string potential, string parameters) =>
        NewPotentials.Contains(potential)
        || FitSource.IsIn(parameters)
        || Array.Exists(NewKeys, key => parameters.Contains(key, StringComparison.Ordinal));

    /// <param name="options">As JSON.</param>
    public static bool MethodNeedsLatest(string method, string options) =>
        !FirstMethods.Contains(method) || Array.Exists(NewOptions, option => options.Contains(option, StringComparison.Ordinal));

    public static bool CanRun(int version) => version >= Plain && version <= Latest;

    /// <summary>The lowest number of a numerics version.</summary>
    public static int First(int numerics) => 100 * (numerics - 1) + 1;
}
